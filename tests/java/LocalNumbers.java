import java.text.DecimalFormat;
import java.text.NumberFormat;
import java.util.Locale;

public class LocalNumbers {
    public static void main(String[] args) throws Exception {
        for (String tag : "und en-US en-IN de de-CH fr-FR ar-EG fa ja-JP sv-SE pt-BR zh-Hant-TW xx".split(" ")) {
            Locale locale = Locale.forLanguageTag(tag);
            System.out.println(String.format(locale, "%s: %,d %,.3f %e", tag, -1234567, 9876543.21, 0.5));
            System.out.println(NumberFormat.getPercentInstance(locale).format(-0.256) + " "
                    + NumberFormat.getCurrencyInstance(locale).format(-1234.5) + " "
                    + NumberFormat.getIntegerInstance(locale).format(1e7 + 0.5));
        }
        System.out.println(new DecimalFormat("#,##0.00;(#)").format(-1234.567) + " " + new DecimalFormat().format(1e4 / 3));
        System.out.println(NumberFormat.getInstance(Locale.GERMANY).parse("1.234,5"));
        System.out.println("TITLE I".toLowerCase(Locale.forLanguageTag("tr")) + " " + "ΟΔΟΣ ΣΑΣ.".toLowerCase(Locale.ROOT));
    }
}
