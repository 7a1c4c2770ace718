package sun.util.locale.provider;

import java.text.BreakIterator;
import java.text.Collator;
import java.util.Locale;
import jflint.LocaleNeeds;
import jflint.Original;
import jflint.Replaces;

@Replaces("sun.util.locale.provider.LocaleServiceProviderPool")
final class LocaleServiceProviderPool_ {
    @Replaces("java.text.Collator")
    static final class Collators {
        @Original("getInstance") static native Collator provided(Locale locale);

        static Collator getInstance(Locale locale) {
            LocaleNeeds.Providers.keep();
            return provided(locale);
        }
    }

    @Replaces("java.text.BreakIterator")
    static final class Boundaries {
        @Original("getBreakInstance") static native BreakIterator provided(Locale locale, int kind);

        static BreakIterator getBreakInstance(Locale locale, int kind) {
            LocaleNeeds.Providers.keep();
            return provided(locale, kind);
        }
    }

    @Original("getPool") static native LocaleServiceProviderPool pool(Class<?> provider);

    static LocaleServiceProviderPool getPool(Class<?> provider) {
        LocaleNeeds.Providers.keep();
        return pool(provider);
    }

    /** Two old locales are known by their extensions. */
    static Locale getLookupLocale(Locale locale) {
        return locale.equals(JRELocaleConstants.JA_JP_JP) || locale.equals(JRELocaleConstants.TH_TH_TH) ? locale : locale.stripExtensions();
    }

    @Original static native java.util.List<Locale> getLookupLocales(Locale locale);
    @Original native java.util.List<java.util.spi.LocaleServiceProvider> findProviders(Locale locale, boolean firstOnly);

    /** The JDK's own would bring a logger, to complain of a provider that gives nothing. */
    <P extends java.util.spi.LocaleServiceProvider> Object getLocalizedObjectImpl(LocaleServiceProviderPool.LocalizedObjectGetter<P, ?> getter,
            Locale locale, boolean firstOnly, String key, Object... parameters) {
        for (Locale candidate : getLookupLocales(java.util.Objects.requireNonNull(locale))) {
            for (java.util.spi.LocaleServiceProvider provider : findProviders(candidate, firstOnly)) {
                @SuppressWarnings("unchecked")
                Object found = getter.getObject((P) provider, locale, key, parameters);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }
}
