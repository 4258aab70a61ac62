package faircast.embedded;

import faircast.core.settings.Settings;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Repairs a broker that has lost some markers, as release 1.0's could. A transaction that the coordinator has completed
 * then stays open in a partition, and no {@code read_committed} consumer gets past it. Each is given the marker that it
 * is owed. To abort them all would tear apart a commit whose other partitions did get theirs.
 */
final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);
    private static final int MAX_ATTEMPTS = 100;
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(200);

    private HangingTransactions() {}

    /** Call it before any producer of ours starts: one that writes to such a partition decides the old records' fate. */
    static void end(int port) {
        String bootstrap = Loopback.HOST + ":" + port;
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrap))) {
            for (int attempt = 1; !endAll(find(admin, bootstrap), port); attempt++) {
                if (attempt == MAX_ATTEMPTS) {
                    throw new IllegalStateException("the broker refuses to end its hanging transactions");
                }
                Time.SYSTEM.sleep(BETWEEN_ATTEMPTS.toMillis());
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException | IOException e) {
            throw new IllegalStateException("cannot look for hanging transactions: " + e.getMessage(), e);
        }
    }

    private static Map<OpenTransaction, TransactionResult> find(Admin admin, String bootstrap)
            throws InterruptedException, ExecutionException {
        Set<OpenTransaction> open = OpenTransaction.allIn(admin);
        if (open.isEmpty()) {
            return Map.of();
        }
        CoordinatorLog log = CoordinatorLog.read(bootstrap);
        // Any that were completed in the usual way meanwhile have got their markers by now.
        open.retainAll(OpenTransaction.allIn(admin));
        Map<OpenTransaction, TransactionResult> hanging = new HashMap<>();
        open.forEach(
                transaction -> log.markerOwedTo(transaction).ifPresent(marker -> hanging.put(transaction, marker)));
        return hanging;
    }

    /** Returns whether the broker took every marker. It refuses those for consumers' offsets until it has loaded them. */
    private static boolean endAll(Map<OpenTransaction, TransactionResult> hanging, int port) throws IOException {
        boolean tookAll = true;
        for (Map.Entry<OpenTransaction, TransactionResult> entry : hanging.entrySet()) {
            OpenTransaction transaction = entry.getKey();
            if (exchange(request(transaction, entry.getValue()), port)
                    .errorCounts()
                    .keySet()
                    .equals(Set.of(Errors.NONE))) {
                LOG.warn(
                        "Repaired {}: the transaction at offset {} had lost its {} marker",
                        transaction.partition(),
                        transaction.firstOffset(),
                        Settings.word(entry.getValue()));
            } else {
                tookAll = false;
            }
        }
        return tookAll;
    }

    private static WriteTxnMarkersRequest request(OpenTransaction open, TransactionResult result) {
        // In version 0 of the protocol, a marker has the epoch of the records that it ends.
        short transactionVersion = 0;
        WriteTxnMarkersRequest.TxnMarkerEntry marker = new WriteTxnMarkersRequest.TxnMarkerEntry(
                open.producerId(),
                open.producerEpoch(),
                open.coordinatorEpoch(),
                result,
                List.of(open.partition()),
                transactionVersion);
        return new WriteTxnMarkersRequest.Builder(List.of(marker)).build();
    }

    /** {@link Admin} sends this same request, but only to abort. */
    private static AbstractResponse exchange(WriteTxnMarkersRequest request, int port) throws IOException {
        RequestHeader header = new RequestHeader(request.apiKey(), request.version(), "repair", 0);
        byte[] bytes = Utils.toArray(request.serializeWithHeader(header));
        try (Socket socket = new Socket(InetAddress.getAllByName(Loopback.HOST)[0], port)) {
            DataOutputStream out = new DataOutputStream(socket.getOutputStream());
            out.writeInt(bytes.length);
            out.write(bytes);
            DataInputStream in = new DataInputStream(socket.getInputStream());
            return AbstractResponse.parseResponse(ByteBuffer.wrap(in.readNBytes(in.readInt())), header);
        }
    }
}
