import java.util.List;

class Faulty {
    int count(List names) {
        String first = names.get(0);
        int total;
        missing(total);
    }
}
