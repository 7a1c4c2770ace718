import java.nio.file.*;
import java.util.*;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;

/** Loads YAML as plain data and as beans, and dumps both. */
public class Driver {
    public enum Mode { ROLLING, AT_ONCE }

    public static class Service {
        public String image;
        public int replicas;
        public int[] ports;
        public Mode mode;
        public String notes;
    }

    public static class Deployment {
        private String name;
        private List<Service> services;
        public Date created;
        public Map<String, Object> labels;

        public String getName() { return name; }
        public void setName(String name) { this.name = name; }
        public List<Service> getServices() { return services; }
        public void setServices(List<Service> services) { this.services = services; }
    }

    public static void main(String[] args) throws Exception {
        String text = Files.readString(Path.of(args[0]));
        Yaml yaml = new Yaml();
        System.out.println(yaml.dump(yaml.load(text)));
        System.out.println(yaml.dump(yaml.loadAs(text, Deployment.class)));
        try {
            yaml.loadAs("nome: x", Deployment.class);
        } catch (YAMLException fault) {
            System.out.println(fault.getMessage());
        }
    }
}
