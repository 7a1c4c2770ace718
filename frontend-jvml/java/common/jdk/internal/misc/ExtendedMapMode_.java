package jdk.internal.misc;

import java.nio.channels.FileChannel;
import jflint.Original;
import jflint.Replaces;

@Replaces("jdk.internal.misc.ExtendedMapMode")
final class ExtendedMapMode_ {
    @Replaces("java.nio.channels.FileChannel$MapMode")
    static final class Mode {
        @Original Mode(String name) {}
    }

    @Original static FileChannel.MapMode READ_ONLY_SYNC = (FileChannel.MapMode) (Object) new Mode("READ_ONLY_SYNC");
    @Original static FileChannel.MapMode READ_WRITE_SYNC = (FileChannel.MapMode) (Object) new Mode("READ_WRITE_SYNC");
}
