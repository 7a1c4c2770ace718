package jflint;

/** The serializer of XML tries every encoding that it knows. One that the build has left out is unknown. */
@Replaces("com.sun.org.apache.xml.internal.serializer.Encodings$EncodingInfos")
final class XmlEncodings {
    @Original("findCharsetNameFor") native String lookUp(String name);

    String findCharsetNameFor(String name) {
        try {
            return lookUp(name);
        } catch (UnsatisfiedLinkError leftOut) {
            return null;
        }
    }
}
