package java.time.zone;

import java.io.DataInputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import jflint.Original;
import jflint.Replaces;
import jflint.ZoneRules;

@Replaces("java.time.zone.TzdbZoneRulesProvider")
final class TzdbZoneRulesProvider_ {
    /** No other provider is looked for. */
    @Replaces("java.time.zone.ZoneRulesProvider")
    static final class Registry {
        @Original static CopyOnWriteArrayList<ZoneRulesProvider> PROVIDERS = new CopyOnWriteArrayList<>();
        @Original static ConcurrentMap<String, ZoneRulesProvider> ZONES = new ConcurrentHashMap<>(512);

        static {
            ZoneRulesProvider.registerProvider(new TzdbZoneRulesProvider());
        }
    }

    @Original Map<String, Object> regionToRules = new ConcurrentHashMap<>();

    TzdbZoneRulesProvider_() {
        load(ZoneRules.open());
    }

    @Original native void load(DataInputStream rules);
}
