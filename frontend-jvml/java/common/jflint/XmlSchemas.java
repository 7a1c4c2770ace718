package jflint;

/**
 * Every parser of XML can be told to validate against a schema, which takes a third of all their code. It is
 * kept if the program has one of the URIs by which that is done.
 */
public final class XmlSchemas {
    @KeptFor("http://www.w3.org/2001/XMLSchema http://apache.org/xml/features/validation/schema* http://java.sun.com/xml/jaxp/properties/schema*")
    static XmlSchemas kept;

    @Replaces("com.sun.org.apache.xerces.internal.xni.QName") static final class Name {}
    @Replaces("com.sun.org.apache.xerces.internal.xni.XMLAttributes") interface Attributes {}
    @Replaces("com.sun.org.apache.xerces.internal.xni.Augmentations") interface Notes {}
    @Replaces("com.sun.org.apache.xerces.internal.xni.parser.XMLComponentManager") interface Manager {}

    @Replaces("com.sun.org.apache.xerces.internal.impl.xs.XMLSchemaValidator")
    static final class Validator {
        @Original("handleStartElement") native Notes start(Name name, Attributes attributes, Notes notes);
        @Original("handleEndElement") native Notes end(Name name, Notes notes);
        @Original("reset") native void prepare(Manager manager);

        void reset(Manager manager) {
            if (!(kept instanceof XmlSchemas)) {
                throw Lookups.leftOut("validation against an XML schema", XmlSchemas.class);
            }
            prepare(manager);
        }

        Notes handleStartElement(Name name, Attributes attributes, Notes notes) {
            return kept instanceof XmlSchemas ? start(name, attributes, notes) : notes;
        }

        Notes handleEndElement(Name name, Notes notes) {
            return kept instanceof XmlSchemas ? end(name, notes) : notes;
        }
    }

    private XmlSchemas() {}
}
