// stress: 1009
import java.text.*;
import java.time.*;
import java.time.format.*;
import java.util.*;

public class DatesAndTimes {
    public static void main(String[] args) throws Exception {
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        Date date = new Date(1_720_000_000_000L);
        ZonedDateTime time = date.toInstant().atZone(ZoneId.of("Europe/Paris"));
        System.out.println(date + " " + time + " " + time.plusMonths(5).getOffset());
        System.out.println(String.format("%tF %<tT %<tZ %tB %<ta", date, time));
        for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.JAPAN, Locale.forLanguageTag("ru"))) {
            System.out.println(DateFormat.getDateTimeInstance(DateFormat.FULL, DateFormat.SHORT, locale).format(date));
            System.out.println(time.format(DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM).withLocale(locale)));
            System.out.println(time.format(DateTimeFormatter.ofPattern("G EEEE E LLLL MMMM MMMMM a w", locale)));
            System.out.println(Calendar.getInstance(locale).getFirstDayOfWeek());
        }
        System.out.println(new SimpleDateFormat("dd MMM yyyy zzz", Locale.US).parse("29 Feb 2024 PST").getTime());
        SimpleDateFormat reused = new SimpleDateFormat("d MMM yyyy", Locale.US);
        for (String text : new String[] {"1 March 2020", "2 Jan 2021", "3 Nix 2022", "Mon 4 December", "Friday 5 May", "June"}) {
            reused.applyPattern(Character.isDigit(text.charAt(0)) ? "d MMM yyyy" : text.contains(" ") ? "EEE d MMM" : "MMMM");
            Date parsed = reused.parse(text, new java.text.ParsePosition(0));
            System.out.println(parsed == null ? null : reused.format(parsed));
        }
        System.out.println(Duration.between(LocalDate.parse("2020-02-28").atStartOfDay(), time.toLocalDateTime()));
    }
}
