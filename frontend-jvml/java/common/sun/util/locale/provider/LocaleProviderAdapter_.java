package sun.util.locale.provider;

import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import jflint.Added;
import jflint.Build;
import jflint.LocaleNeeds;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;

/** The providers are the JDK's default ones, made without reflection. */
@Replaces("sun.util.locale.provider.LocaleProviderAdapter")
final class LocaleProviderAdapter_ {
    @Replaces("sun.util.cldr.CLDRLocaleProviderAdapter")
    static final class Cldr extends JRELocaleProviderAdapter {
        @Original LocaleDataMetaInfo nonBaseMetaInfo;

        Cldr() {
            nonBaseMetaInfo = (LocaleDataMetaInfo) (Object) new CldrTags();
        }
    }

    @Replaces("sun.util.locale.provider.JRELocaleProviderAdapter")
    static final class Legacy {
        static String createSupportedLocaleString(String family) {
            String base = BaseLocaleDataMetaInfo.getSupportedLocaleString(family);
            String others = ((LocaleDataMetaInfo) (Object) new LegacyTags()).availableLanguageTags(family);
            return others == null ? base : base + " " + others;
        }
    }

    // These two are in another module, which this code cannot name.

    @Replaces("sun.util.resources.cldr.provider.CLDRLocaleDataMetaInfo")
    static final class CldrTags {}

    @Replaces("sun.util.resources.provider.NonBaseLocaleDataMetaInfo")
    static final class LegacyTags {}

    @Original static ConcurrentMap<?, ?> adapterCache = new ConcurrentHashMap<>();

    private static LocaleProviderAdapter cldr, legacy, fallback;

    static LocaleProviderAdapter forType(LocaleProviderAdapter.Type type) {
        if (LocaleNeeds.Providers.kept instanceof LocaleNeeds.Providers || LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats
                || LocaleNeeds.Zones.kept instanceof LocaleNeeds.Zones) {
            return instance(type);
        }
        throw Lookups.leftOut("the JDK's full data on formats", LocaleNeeds.Formats.class);
    }

    @Added
    private static synchronized LocaleProviderAdapter instance(LocaleProviderAdapter.Type type) {
        return switch (type) {
            case CLDR -> cldr != null ? cldr : (cldr = new Cldr());
            case JRE -> legacy != null ? legacy : (legacy = new JRELocaleProviderAdapter());
            default -> fallback != null ? fallback : (fallback = new FallbackLocaleProviderAdapter());
        };
    }

    static List<LocaleProviderAdapter.Type> getAdapterPreference() {
        return List.of(LocaleProviderAdapter.Type.CLDR, Build.release() >= 25 ? LocaleProviderAdapter.Type.FALLBACK : LocaleProviderAdapter.Type.JRE);
    }
}
