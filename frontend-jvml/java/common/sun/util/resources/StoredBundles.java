package sun.util.resources;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.DataFormatException;
import java.util.zip.Inflation;
import java.util.zip.Transfer;
import jflint.Original;
import jflint.Replaces;

/** Reads the bundles of locale data that {@code facts/Bundles.java} has stored. Each is restored when it is first used. */
final class StoredBundles {
    private static final ConcurrentHashMap<String, ResourceBundle> CHAINS = new ConcurrentHashMap<>();
    /** The codes of three languages have changed, and the JDK's files have either. */
    private static final List<String> RENAMED = List.of("he", "iw", "id", "in", "yi", "ji");

    private record Place(byte[] data, int start, int packedSize, int size) {}

    private static final class Plain extends OpenListResourceBundle {
        private final Place place;

        Plain(Place place, ResourceBundle parent) {
            this.place = place;
            this.parent = parent;
        }

        @Override
        protected Object[][] getContents() {
            return restore(place);
        }
    }

    private static final class Zones extends TimeZoneNamesBundle {
        private final Place place;

        Zones(Place place, ResourceBundle parent) {
            this.place = place;
            this.parent = parent;
        }

        @Override
        protected Object[][] getContents() {
            return restore(place);
        }
    }

    @Replaces("java.util.ResourceBundle")
    static final class Identity {
        @Original Locale locale;
        @Original String name;
    }

    private StoredBundles() {}

    /** The bundle of the first locale that has one, with those of the others as its parents. */
    static ResourceBundle chain(byte[] data, String family, List<Locale> locales) {
        if (locales.isEmpty()) {
            return null;
        }
        String key = family + locales;
        ResourceBundle bundle = CHAINS.get(key);
        if (bundle != null) {
            return bundle;
        }
        ResourceBundle parent = chain(data, family, locales.subList(1, locales.size()));
        Place place = find(data, family, locales.get(0));
        if (place == null) {
            return parent;
        }
        bundle = family.endsWith("TimeZoneNames") ? new Zones(place, parent) : new Plain(place, parent);
        ((Identity) (Object) bundle).locale = locales.get(0);
        ((Identity) (Object) bundle).name = family;
        CHAINS.put(key, bundle);
        return bundle;
    }

    private static Place find(byte[] data, String family, Locale locale) {
        String name = ResourceBundle.Control.getControl(ResourceBundle.Control.FORMAT_CLASS).toBundleName(family, locale);
        int renamed = RENAMED.indexOf(locale.getLanguage());
        Place place = find(data, name);
        return place != null || renamed < 0 ? place
            : find(data, family + "_" + RENAMED.get(renamed ^ 1) + name.substring(family.length() + "_he".length()));
    }

    private static Place find(byte[] data, String name) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(data))) {
            while (in.available() > 0) {
                boolean found = in.readUTF().equals(name);
                int size = in.readInt(), packedSize = in.readInt();
                if (found) {
                    return new Place(data, data.length - in.available(), packedSize, size);
                }
                in.skipBytes(packedSize);
            }
            return null;
        } catch (IOException impossible) {
            throw new InternalError(impossible);
        }
    }

    private static Object[][] restore(Place place) {
        byte[] plain = new byte[place.size];
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(plain))) {
            new Inflation(true).run(new Transfer(place.data, place.start, place.packedSize, plain, 0, plain.length));
            Object[][] entries = new Object[in.readInt()][2];
            for (Object[] entry : entries) {
                entry[0] = in.readUTF();
            }
            for (Object[] entry : entries) {
                int kind = in.readByte();
                entry[1] = kind == 'S' ? in.readUTF() : kind == '=' ? entries[in.readInt()][1] : sequence(in, kind, in.readInt());
            }
            return entries;
        } catch (IOException | DataFormatException impossible) {
            throw new InternalError(impossible);
        }
    }

    private static Object sequence(DataInputStream in, int kind, int length) throws IOException {
        if (kind == 'B') {
            byte[] bytes = new byte[length];
            in.readFully(bytes);
            return bytes;
        } else if (kind == 'A') {
            String[] texts = new String[length];
            for (int i = 0; i < length; i++) {
                texts[i] = in.readUTF();
            }
            return texts;
        }
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = in.readChar();
        }
        return new String(text);
    }
}
