package org.propwatch.deploy.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Database;

/** The folder that holds everything a server stores. One process at a time may hold it. */
public final class DataFolder implements AutoCloseable {
    static final String RECORDS = "propwatch.db";
    static final String READINGS = "readings.db";
    private static final String TRENDS = "trends.db";

    private final Path path;
    private final FileChannel lock;
    private final List<Database> open = new ArrayList<>();

    /** Takes the folder, making it if need be. */
    public DataFolder(Path path) {
        this.path = create(path);
        try {
            lock = FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock()) {
                lock.close();
                throw new BadInputException(
                        path + " is in use by another PropWatch. Stop that one, or give another --data");
            }
            delete(scratch());
            Files.createDirectories(scratch());
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be used as the data folder: " + e);
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    /** The records alone, with no lock, for a command that may run beside the server. */
    public static Database records(Path folder) {
        return new Database(create(folder).resolve(RECORDS));
    }

    /** Only its owner may look in a new one, since it holds password hashes and webhook addresses. */
    private static Path create(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                if (Files.getFileStore(folder).supportsFileAttributeView("posix")) {
                    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
                }
            }
            return folder;
        } catch (IOException e) {
            throw new BadInputException(folder + " cannot be made the data folder: "
                    + (e instanceof FileAlreadyExistsException ? "it is a file" : e));
        }
    }

    /** @throws BadInputException unless a server or a command has stored something there */
    public static Path existing(Path folder) {
        if (!Files.exists(folder.resolve(RECORDS))) {
            throw new BadInputException(folder + " is not a PropWatch data folder: it has no " + RECORDS);
        }
        return folder;
    }

    Database records() {
        return open(RECORDS);
    }

    Database readings() {
        return open(READINGS);
    }

    Database trends() {
        return open(TRENDS);
    }

    Path path() {
        return path;
    }

    /** For uploads and exports. It is emptied at each start. */
    Path scratch() {
        return path.toAbsolutePath().resolve("scratch");
    }

    private Database open(String file) {
        Database database = new Database(path.resolve(file));
        open.add(database);
        return database;
    }

    /** Deletes a folder and all in it, if it is there. */
    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(each);
                }
            }
        }
    }

    @Override
    public void close() {
        open.forEach(Database::close);
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
