// level: O0
// stress: 100003

import java.text.BreakIterator;
import java.text.Collator;
import java.text.DateFormat;
import java.text.Normalizer;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.chrono.Chronology;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;

/** The JDK's full data on locales: names, collation, boundaries, other calendars and extensions. */
public class LocaleData {
    static final ZonedDateTime MOMENT = Instant.parse("2021-07-04T19:30:00Z").atZone(ZoneId.of("Europe/Berlin"));

    static void show(Object... values) {
        System.out.println(Arrays.deepToString(values));
    }

    static void names(Locale locale) {
        Currency yen = Currency.getInstance("JPY");
        show(locale, locale.getDisplayName(), locale.getDisplayName(locale), Locale.CANADA_FRENCH.getDisplayName(locale),
            yen.getSymbol(locale), yen.getDisplayName(locale), TimeZone.getTimeZone("America/New_York").getDisplayName(true, TimeZone.LONG, locale),
            ZoneId.of("Asia/Kolkata").getDisplayName(TextStyle.FULL, locale), ZoneId.of("Asia/Famagusta").getDisplayName(TextStyle.SHORT, locale));
    }

    static void formats(Locale locale) {
        NumberFormat money = NumberFormat.getCurrencyInstance(locale);
        show(money.format(-1234.5), money.getCurrency(), NumberFormat.getCompactNumberInstance(locale, NumberFormat.Style.LONG).format(2_500_000),
            String.format(locale, "%,.1f", 12345.6));
        money.setCurrency(Currency.getInstance("EUR"));
        DateFormat full = DateFormat.getDateTimeInstance(DateFormat.FULL, DateFormat.FULL, locale);
        full.setTimeZone(TimeZone.getTimeZone(MOMENT.getZone()));
        Calendar calendar = Calendar.getInstance(locale);
        show(money.format(1), full.format(Date.from(MOMENT.toInstant())), calendar.getCalendarType(), calendar.getFirstDayOfWeek(),
            DateTimeFormatter.ofLocalizedDateTime(FormatStyle.FULL).localizedBy(locale).format(MOMENT),
            DateTimeFormatter.ofPattern("QQQQ h B vvvv", locale).format(MOMENT));
    }

    static void text(Locale locale) {
        List<String> words = new ArrayList<>(List.of("zebra", "Äpfel", "apple", "ångström", "chata", "hrad", "côte", "coté", "中", "阿"));
        words.sort(Collator.getInstance(locale));
        String prose = "Dr. Who can't pay $3.50! การทดลอง e\u0301. Done?";
        List<Integer> boundaries = new ArrayList<>();
        for (BreakIterator breaks : List.of(BreakIterator.getWordInstance(locale), BreakIterator.getSentenceInstance(locale),
                BreakIterator.getLineInstance(locale), BreakIterator.getCharacterInstance(locale))) {
            for (breaks.setText(prose); breaks.next() != BreakIterator.DONE; ) {
                boundaries.add(breaks.current());
            }
        }
        show(words, boundaries.hashCode());
    }

    public static void main(String[] arguments) throws Exception {
        for (String tag : "und en-US en-GB de-AT fr sv cs he id no-NO zh-TW ar-EG th-TH ja-JP-u-ca-japanese hi-IN-u-nu-deva-fw-wed en-u-cu-chf-rg-dezzzz".split(" ")) {
            Locale locale = Locale.forLanguageTag(tag);
            names(locale);
            formats(locale);
            text(locale);
        }
        for (String name : List.of("Japanese", "islamic", "roc", "ThaiBuddhist")) {
            Chronology calendar = Chronology.of(name);
            show(calendar.date(MOMENT), calendar.getDisplayName(TextStyle.FULL, Locale.GERMAN),
                DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG).withChronology(calendar).withLocale(Locale.FRANCE).format(MOMENT));
        }
        show(new SimpleDateFormat("yyyy zzzz", Locale.GERMANY).parse("2020 Mitteleuropäische Normalzeit").getTime());
        show(Locale.getAvailableLocales().length, Currency.getAvailableCurrencies().size(), Locale.GERMANY.getISO3Country());
        for (Normalizer.Form form : Normalizer.Form.values()) {
            show(Normalizer.normalize("Å ﬁ 한 e\u0301", form).chars().toArray());
        }
        show(Character.getName('é'), new java.text.Bidi("a אב", 0).getRunCount(), java.net.IDN.toASCII("bücher"));
    }
}
