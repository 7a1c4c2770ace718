// args: one -Dtwo=2 héllo 日本 --
// flags: -Dgreeting=a=b -Dnumber=12 -Dempty
public class Arguments {
    public static void main(String[] args) {
        for (String argument : args) System.out.println(argument + " " + argument.length());
        System.out.println(System.getProperty("greeting") + " " + Integer.getInteger("number")
                + " [" + System.getProperty("empty") + "]");
        System.out.println(System.getProperty("two", "unset") + " "
                + System.setProperty("greeting", "c") + System.getProperty("greeting"));
        System.out.println(System.getProperty("file.separator") + System.lineSeparator().length()
                + System.getProperty("os.name"));
        System.out.println(System.getenv("LC_ALL") + " " + System.getenv("NO SUCH VARIABLE"));
        boolean enabled = false;
        assert enabled = true;
        System.out.println(enabled);
    }
}
