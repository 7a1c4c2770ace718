import com.thoughtworks.xstream.XStream;
import com.thoughtworks.xstream.annotations.*;
import com.thoughtworks.xstream.io.xml.DomDriver;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;

/** Writes a cyclic graph of objects as XML, and reads it back. */
public class Driver {
    enum Role { LEAD, STAFF }

    @XStreamAlias("person")
    static class Person {
        @XStreamAsAttribute final String name;
        Role role = Role.STAFF;
        LocalDate joined = LocalDate.of(2020, 2, 29);
        BigDecimal pay = new BigDecimal("12.50");
        Map<String, int[]> scores = new HashMap<>(Map.of("q1", new int[] {1, 2}));
        @XStreamImplicit List<Person> friends = new ArrayList<>();

        Person(String name) { this.name = name; }
    }

    public static void main(String[] args) {
        XStream stream = new XStream(new DomDriver());
        stream.processAnnotations(Person.class);
        stream.allowTypesByWildcard(new String[] {"Driver*"});
        Person ada = new Person("Ada"), bo = new Person("Bo");
        ada.friends.add(bo);
        bo.friends.add(ada);
        System.out.println(stream.toXML(stream.fromXML(stream.toXML(ada))));
    }
}
