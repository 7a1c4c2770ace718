import java.nio.file.*;
import java.sql.*;

/** Runs the lines of a file as statements, through whatever JDBC driver takes the URL. */
public class Driver {
    public static void main(String[] args) throws Exception {
        try (Connection connection = DriverManager.getConnection(args[0], "SA", "")) {
            for (String line : Files.readAllLines(Path.of(args[1]))) {
                try (PreparedStatement statement = connection.prepareStatement(line)) {
                    for (ResultSet rows = statement.execute() ? statement.getResultSet() : null; rows != null && rows.next(); ) {
                        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                            System.out.print(rows.getObject(i) + "\t");
                        }
                        System.out.println();
                    }
                } catch (SQLException fault) {
                    System.out.println(fault);
                }
            }
        }
    }
}
