package org.propwatch.ingest.decode;

/** Reads the messages of one kind of sender. */
interface Decoder {
    boolean recognises(Message message);

    /** @throws BadInputException if the rest of the message cannot be read */
    void decode(Message message, Decoded out);
}
