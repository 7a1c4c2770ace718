import java.io.*;
import javax.xml.parsers.*;
import javax.xml.stream.*;
import javax.xml.transform.*;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.*;
import javax.xml.xpath.*;
import org.w3c.dom.*;
import org.xml.sax.*;
import org.xml.sax.helpers.DefaultHandler;

public class Xml {
    static final String TEXT = """
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <!DOCTYPE shop [<!ENTITY name "Caf&#233;"><!ATTLIST item unit CDATA "kg">]>
            <shop xmlns:t="urn:tax"><item price="2.5" t:rate="7">&name; &lt;beans&gt;</item><!-- note --><item price="4"><![CDATA[t&a]]></item></shop>""";

    static InputStream bytes(String text) throws IOException {
        return new ByteArrayInputStream(text.getBytes("ISO-8859-1"));
    }

    public static void main(String[] args) throws Exception {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
        factory.setNamespaceAware(true);
        Document document = factory.newDocumentBuilder().parse(bytes(TEXT));
        ((Element) document.getDocumentElement().appendChild(document.createElement("br"))).setAttribute("q", "\"€\"");
        for (String method : new String[] {"xml", "html", "text"}) {
            Transformer transformer = TransformerFactory.newInstance().newTransformer();
            transformer.setOutputProperty(OutputKeys.METHOD, method);
            transformer.setOutputProperty(OutputKeys.INDENT, "yes");
            transformer.transform(new DOMSource(document), new StreamResult(System.out));
        }

        XPath path = XPathFactory.newInstance().newXPath();
        System.out.println(path.evaluate("concat(sum(//item/@price), ' ', //item[last()]/@unit, ' ', count(//comment()))", document));
        System.out.println(((NodeList) path.evaluate("//item[@price > 3][starts-with(., 't')]", document, XPathConstants.NODESET)).getLength());
        Try.run(() -> path.compile("//item["));

        DefaultHandler printer = new DefaultHandler() {
            @Override
            public void startElement(String uri, String local, String name, Attributes attributes) {
                System.out.println(name + " " + attributes.getValue("unit"));
            }
        };
        SAXParserFactory.newInstance().newSAXParser().parse(bytes(TEXT), printer);
        Try.run(() -> SAXParserFactory.newInstance().newSAXParser().parse(bytes("<a><b></a>"), printer));

        XMLEventWriter writer = XMLOutputFactory.newInstance().createXMLEventWriter(System.out, "UTF-8");
        writer.add(XMLInputFactory.newInstance().createXMLEventReader(bytes(TEXT)));
        writer.close();
    }
}
