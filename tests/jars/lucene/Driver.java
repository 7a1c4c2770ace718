import java.nio.file.*;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;

/** Indexes the lines of a file on disk, and searches them. */
public class Driver {
    public static void main(String[] args) throws Exception {
        try (Directory directory = FSDirectory.open(Path.of("index"))) {
            try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(new StandardAnalyzer()))) {
                for (String line : Files.readAllLines(Path.of(args[0]))) {
                    Document document = new Document();
                    document.add(new TextField("text", line, Field.Store.YES));
                    document.add(new IntPoint("length", line.length()));
                    writer.addDocument(document);
                }
            }
            try (DirectoryReader reader = DirectoryReader.open(directory)) {
                IndexSearcher searcher = new IndexSearcher(reader);
                System.out.println(searcher.count(IntPoint.newRangeQuery("length", 10, 50)));
                for (int i = 1; i < args.length; i++) {
                    for (ScoreDoc hit : searcher.search(new QueryParser("text", new StandardAnalyzer()).parse(args[i]), 3).scoreDocs) {
                        System.out.println(args[i] + " " + hit.score + " " + searcher.doc(hit.doc).get("text"));
                    }
                }
            }
        }
    }
}
