// stress: 499
import java.nio.ByteBuffer;
import java.sql.*;
import java.util.*;
import net.jpountz.lz4.*;
import net.jpountz.xxhash.XXHashFactory;
import org.sqlite.Function;

/** Drives Debian's SQLite and LZ4 bindings, with their native parts. */
public class RealLibraries {
    static void sqlite() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite::memory:"); Statement statement = connection.createStatement()) {
            statement.execute("create table notes (id integer primary key, text text unique, weight real, data blob)");
            try (PreparedStatement insert = connection.prepareStatement("insert into notes values (?, ?, ?, ?)")) {
                for (int i = 0; i < 500; i++) {
                    insert.setLong(1, i);
                    insert.setString(2, "note é " + i);
                    insert.setDouble(3, i / 4.0);
                    insert.setBytes(4, new byte[i % 7]);
                    insert.executeUpdate();
                }
            }
            Function.create(connection, "backwards", new Function() {
                @Override
                protected void xFunc() throws SQLException {
                    result(new StringBuilder(value_text(0)).reverse().toString());
                }
            });
            try (ResultSet rows = statement.executeQuery("select backwards(text), weight, data from notes where id % 100 = 3")) {
                while (rows.next()) {
                    System.out.println(rows.getString(1) + " " + rows.getDouble(2) + " " + Arrays.toString(rows.getBytes(3)));
                }
            }
            statement.execute("insert into notes (text) values ('note é 1')");
        } catch (SQLException e) {
            System.out.println(e);
        }
    }

    static void lz4() {
        LZ4Factory factory = LZ4Factory.nativeInstance();
        byte[] input = new byte[200_000];
        Random random = new Random(1);
        for (int i = 0; i < input.length; i++) {
            input[i] = i > 50 && random.nextInt(20) != 0 ? input[i - 50] : (byte) random.nextInt();
        }
        for (LZ4Compressor compressor : List.of(factory.fastCompressor(), factory.highCompressor())) {
            byte[] packed = compressor.compress(input);
            ByteBuffer direct = ByteBuffer.allocateDirect(input.length);
            factory.safeDecompressor().decompress(ByteBuffer.wrap(packed), direct);
            System.out.println(factory + " " + packed.length + " " + direct.flip().equals(ByteBuffer.wrap(input))
                    + " " + Arrays.equals(input, factory.fastDecompressor().decompress(packed, input.length)));
        }
        System.out.println(XXHashFactory.nativeInstance().hash64().hash(input, 0, input.length, 7));
    }

    public static void main(String[] args) throws SQLException {
        sqlite();
        lz4();
    }
}
