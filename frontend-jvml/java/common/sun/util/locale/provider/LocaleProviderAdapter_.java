package sun.util.locale.provider;

import java.util.Locale;
import jflint.Replaces;
import jflint.Vm;

@Replaces(value = "sun.util.locale.provider.LocaleProviderAdapter", initializer = false)
final class LocaleProviderAdapter_ {
    static LocaleProviderAdapter getAdapter(Class<?> provider, Locale locale) {
        throw Vm.unsupported("the locale data of " + provider.getName());
    }

    static LocaleProviderAdapter forType(LocaleProviderAdapter.Type type) {
        throw Vm.unsupported("locale data other than that of numbers and dates");
    }

    static LocaleProviderAdapter getResourceBundleBased() {
        return forType(null);
    }

    static java.util.List<LocaleProviderAdapter.Type> getAdapterPreference() {
        return java.util.List.of(LocaleProviderAdapter.Type.CLDR);
    }
}
