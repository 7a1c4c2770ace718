package jflint;

/** The JDK compiles an XSLT stylesheet to classes, which an executable cannot load. */
@Replaces("com.sun.org.apache.xalan.internal.xsltc.trax.TransformerFactoryImpl")
final class Stylesheets {
    @Replaces("javax.xml.transform.Source")
    interface Source {}

    @Replaces("javax.xml.transform.Templates")
    interface Templates {}

    @Replaces("javax.xml.transform.sax.TemplatesHandler")
    interface Handler {}

    @Added
    private static Error refusal() {
        return Vm.unsupported("the JDK's XSLT processor, which defines a class for each stylesheet; an interpreting one, such as Xalan, works");
    }

    Templates newTemplates(Source stylesheet) {
        throw refusal();
    }

    Handler newTemplatesHandler() {
        throw refusal();
    }
}
