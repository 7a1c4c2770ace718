package java.util.stream;

import java.util.Spliterator;
import java.util.function.Supplier;
import jflint.Enables;
import jflint.FalseUntil;
import jflint.Original;
import jflint.Replaces;

/** Keeps parallel evaluation, and so threads, out of a program that has only sequential streams. */
final class Parallelism {
    private static final String ASKED = "java.util.stream.Parallelism";

    @Replaces("java.util.stream.AbstractPipeline")
    static final class Pipeline {
        @Original @FalseUntil(ASKED) native boolean isParallel();
        @Original @Enables(ASKED) native BaseStream<?, ?> parallel();
    }

    @Replaces("java.util.stream.BaseStream")
    static final class Base {
        @Original @Enables(ASKED) native BaseStream<?, ?> parallel();
    }

    @Replaces("java.util.stream.IntStream")
    static final class Ints {
        @Original @Enables(ASKED) native IntStream parallel();
    }

    @Replaces("java.util.stream.LongStream")
    static final class Longs {
        @Original @Enables(ASKED) native LongStream parallel();
    }

    @Replaces("java.util.stream.DoubleStream")
    static final class Doubles {
        @Original @Enables(ASKED) native DoubleStream parallel();
    }

    @Replaces("java.util.stream.Node")
    static final class Tree {
        @Original @FalseUntil(ASKED) native int getChildCount();
    }

    @Replaces("java.util.stream.StreamSupport")
    static final class Sources {
        @Original @Enables(ASKED) static native Stream<?> stream(Spliterator<?> source, boolean parallel);
        @Original @Enables(ASKED) static native Stream<?> stream(Supplier<?> source, int traits, boolean parallel);
        @Original @Enables(ASKED) static native IntStream intStream(Spliterator.OfInt source, boolean parallel);
        @Original @Enables(ASKED) static native IntStream intStream(Supplier<?> source, int traits, boolean parallel);
        @Original @Enables(ASKED) static native LongStream longStream(Spliterator.OfLong source, boolean parallel);
        @Original @Enables(ASKED) static native LongStream longStream(Supplier<?> source, int traits, boolean parallel);
        @Original @Enables(ASKED) static native DoubleStream doubleStream(Spliterator.OfDouble source, boolean parallel);
        @Original @Enables(ASKED) static native DoubleStream doubleStream(Supplier<?> source, int traits, boolean parallel);
    }
}
