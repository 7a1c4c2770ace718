package java.util;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;

/** The currencies are those of the build's JDK. No file of corrections is read. */
@Replaces("java.util.Currency")
final class Currency_ {
    @Original static ConcurrentMap<String, Currency> instances = new ConcurrentHashMap<>();
    @Original static int[] mainTable;
    @Original static List<?> specialCasesList, otherCurrenciesList;

    static {
        try (DataInputStream data = new DataInputStream(Object.class.getResourceAsStream("/java/util/currency.data"))) {
            // A mark and two versions come first, and then a number for each pair of letters.
            data.skipBytes(3 * Integer.BYTES);
            mainTable = readIntArray(data, 26 * 26);
            specialCasesList = readSpecialCases(data, data.readInt());
            otherCurrenciesList = readOtherCurrencies(data, data.readInt());
        } catch (IOException impossible) {
            throw new InternalError(impossible);
        }
    }

    @Original static native int[] readIntArray(DataInputStream data, int count);
    @Original static native List<?> readSpecialCases(DataInputStream data, int count);
    @Original static native List<?> readOtherCurrencies(DataInputStream data, int count);

    @Since(25)
    static Set<Currency> getAvailableCurrencies() {
        return new HashSet<>(computeAllCurrencies());
    }

    @Since(25) @Original static native HashSet<Currency> computeAllCurrencies();

    @Since(25)
    static java.util.stream.Stream<Currency> availableCurrencies() {
        return computeAllCurrencies().stream();
    }
}
