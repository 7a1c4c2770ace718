package sun.util.resources;

import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.ResourceBundle;
import jflint.Added;
import jflint.Build;
import jflint.LocaleNeeds;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;
import sun.util.locale.provider.LocaleProviderAdapter;

/** Each family of bundles is in a program only if the method that reads it is reached. */
@Replaces("sun.util.resources.LocaleData")
final class LocaleData_ {
    @Replaces("sun.util.resources.LocaleData$LocaleDataStrategy")
    static final class Strategy {
        @Original static Strategy INSTANCE;

        @Original native List<Locale> getCandidateLocales(String family, Locale locale);
    }

    @Original LocaleProviderAdapter.Type type;

    @Added
    private static ResourceBundle bundle(byte[] data, String family, Locale locale) {
        ResourceBundle bundle = StoredBundles.chain(data, family, Strategy.INSTANCE.getCandidateLocales(family, locale));
        if (bundle == null) {
            throw new MissingResourceException("Can't find bundle for base name " + family + ", locale " + locale, family + "_" + locale, "");
        }
        return bundle;
    }

    ResourceBundle getCalendarData(Locale locale) {
        return bundle(Build.jdkData("Bundles CalendarData(_.*)?"), type.getUtilResourcesPackage() + ".CalendarData", locale);
    }

    OpenListResourceBundle getCurrencyNames(Locale locale) {
        return (OpenListResourceBundle) bundle(Build.jdkData("Bundles CurrencyNames(_.*)?"), type.getUtilResourcesPackage() + ".CurrencyNames", locale);
    }

    OpenListResourceBundle getLocaleNames(Locale locale) {
        return (OpenListResourceBundle) bundle(Build.jdkData("Bundles LocaleNames(_.*)?"), type.getUtilResourcesPackage() + ".LocaleNames", locale);
    }

    ResourceBundle getBreakIteratorInfo(Locale locale) {
        return bundle(Build.jdkData("Bundles BreakIterator(Info|Resources)(_.*)?"), type.getTextResourcesPackage() + ".BreakIteratorInfo", locale);
    }

    ResourceBundle getBreakIteratorResources(Locale locale) {
        return bundle(Build.jdkData("Bundles BreakIterator(Info|Resources)(_.*)?"), type.getTextResourcesPackage() + ".BreakIteratorResources", locale);
    }

    ResourceBundle getCollationData(Locale locale) {
        return bundle(Build.jdkData("Bundles CollationData(_.*)?"), type.getTextResourcesPackage() + ".CollationData", locale);
    }

    TimeZoneNamesBundle getTimeZoneNames(Locale locale) {
        if (!(LocaleNeeds.Zones.kept instanceof LocaleNeeds.Zones)) {
            throw Lookups.leftOut("the JDK's data on the names of time zones", LocaleNeeds.Zones.class);
        }
        return (TimeZoneNamesBundle) bundle(Build.jdkData("Bundles TimeZoneNames(_.*)?"), type.getUtilResourcesPackage() + ".TimeZoneNames", locale);
    }

    ResourceBundle getDateFormatData(Locale locale) {
        String family = type.getTextResourcesPackage() + ".FormatData";
        // The names of time zones are composed by formats.
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats || LocaleNeeds.Zones.kept instanceof LocaleNeeds.Zones) {
            return bundle(Build.jdkData("Bundles (FormatData|JavaTimeSupplementary)(_.*)?"), family, locale);
        }
        throw Lookups.leftOut("the JDK's full data on formats", LocaleNeeds.Formats.class);
    }

    ResourceBundle getNumberFormatData(Locale locale) {
        return getDateFormatData(locale);
    }
}
