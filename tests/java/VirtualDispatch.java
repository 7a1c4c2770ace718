public class VirtualDispatch {
    abstract static class Animal {
        String kind = "animal";

        static String family() { return "animals"; }
        private String secret() { return "animal's secret"; }
        abstract Object sound();
        String describe() { return sound() + ", " + secret(); }
    }

    static class Dog extends Animal {
        String kind = "dog";

        static String family() { return "dogs"; }
        String secret() { return "dog's secret"; }
        @Override
        CharSequence sound() {
            return "woof";
        }
    }

    static class Puppy extends Dog {
        @Override
        String sound() {
            return "small " + super.sound();
        }
    }

    abstract static class Silent extends Dog {
        @Override abstract CharSequence sound();
    }

    static class Never extends Animal {
        @Override
        Object sound() {
            return "never made";
        }
    }

    public static void main(String[] args) {
        Animal[] animals = {new Dog(), new Puppy(), new Silent(){String sound(){return "hush";
    }
}
}
;
for (Animal animal : animals) {
    Dog dog = (Dog) animal;
    System.out.println(animal.describe() + ", " + animal.kind + ", " + dog.kind + ", "
            + dog.secret() + ", " + animal.family());
}
Never never = null;
Try.kind(() -> never.sound());
System.out.println(never.family());
}
}
