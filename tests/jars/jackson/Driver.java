import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.*;
import java.io.File;
import java.math.BigDecimal;
import java.util.*;

/** Binds polymorphic JSON to beans, creators and records, and back. */
public class Driver {
    enum Diet { MEAT, SEEDS }

    record Nest(int x, int y) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({@JsonSubTypes.Type(value = Cat.class, name = "cat"), @JsonSubTypes.Type(value = Bird.class, name = "bird")})
    abstract static class Animal {
        public String name;
        public Diet diet = Diet.SEEDS;
    }

    static class Cat extends Animal {
        private int lives;

        public int getLives() { return lives; }
        public void setLives(int lives) { this.lives = lives; }
    }

    static class Bird extends Animal {
        public final double span;
        public Nest nest;

        @JsonCreator
        Bird(@JsonProperty("span") double span) { this.span = span; }
    }

    static class Zoo {
        @JsonProperty("zoo_name") String name;
        @JsonFormat(pattern = "yyyy-MM-dd") public Date opened;
        public BigDecimal budget;
        public Map<String, Set<String>> keepers;
        public List<Animal> animals;
        @JsonAnySetter @JsonAnyGetter final Map<String, Object> rest = new TreeMap<>();
    }

    public static void main(String[] args) throws Exception {
        ObjectMapper mapper = com.fasterxml.jackson.databind.json.JsonMapper.builder().findAndAddModules().enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY).build();
        Zoo zoo = mapper.readValue(new File(args[0]), Zoo.class);
        mapper.writerWithDefaultPrettyPrinter().writeValue(new File("out.json"), zoo);
        System.out.println(mapper.convertValue(zoo, new TypeReference<TreeMap<String, Object>>() {}));
        System.out.println(mapper.readTree(new File(args[0])).at("/animals/1/nest"));
        try {
            mapper.readValue("{\"kind\": \"fish\"}", Animal.class);
        } catch (JsonMappingException fault) {
            System.out.println(fault.getMessage());
        }
    }
}
