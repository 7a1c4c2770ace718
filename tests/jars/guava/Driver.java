import com.google.common.base.*;
import com.google.common.cache.*;
import com.google.common.collect.*;
import com.google.common.eventbus.*;
import com.google.common.hash.*;
import com.google.common.io.Files;
import com.google.common.reflect.TypeToken;
import com.google.common.util.concurrent.*;
import java.io.File;
import java.util.*;
import java.util.concurrent.Executors;

/** Counts a file's words through collections, caches, futures and an event bus. */
public class Driver {
    @Subscribe
    void onWord(Multiset.Entry<String> entry) {
        System.out.println(entry);
    }

    public static void main(String[] args) throws Exception {
        String text = Files.asCharSource(new File(args[0]), Charsets.UTF_8).read();
        Multiset<String> words = TreeMultiset.create(Splitter.on(CharMatcher.inRange('a', 'z').negate()).omitEmptyStrings().split(text));
        EventBus bus = new EventBus();
        bus.register(new Driver());
        Iterables.limit(Multisets.copyHighestCountFirst(words).entrySet(), 5).forEach(bus::post);
        LoadingCache<String, HashCode> hashes = CacheBuilder.newBuilder().maximumSize(20).concurrencyLevel(1).recordStats()
                .build(CacheLoader.from(word -> Hashing.murmur3_128().hashString(word, Charsets.UTF_8)));
        ListeningExecutorService pool = MoreExecutors.listeningDecorator(Executors.newSingleThreadExecutor());
        List<ListenableFuture<HashCode>> futures = new ArrayList<>();
        words.forEach(word -> futures.add(pool.submit(() -> hashes.get(word))));
        System.out.println(Hashing.combineOrdered(Futures.allAsList(futures).get()) + " " + hashes.stats().hitCount() + " " + Hashing.sha256().hashUnencodedChars(text));
        pool.shutdown();
        System.out.println(new TypeToken<HashMap<String, List<int[]>>>() {}.resolveType(Map.class.getTypeParameters()[1]));
    }
}
