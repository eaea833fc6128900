from concurrent.futures import ThreadPoolExecutor
from queue import Empty
from threading import Event

from kombu import Connection


def connect(folder):
    options = {"data_folder_in": str(folder), "data_folder_out": str(folder)}
    return Connection(transport="fairplatform.broker:Transport", transport_options=options)


def drain(folder, sent):
    received = []
    with connect(folder) as connection, connection.SimpleQueue("bell", no_ack=True) as queue:
        while True:
            was_all_sent = sent.is_set()
            try:
                received.append(queue.get_nowait().payload)
            except Empty:
                if was_all_sent:
                    return received


def test_each_message_reaches_exactly_one_of_several_readers_whole(tmp_path):
    sent = Event()
    with ThreadPoolExecutor() as pool:
        readers = [pool.submit(drain, tmp_path, sent) for _ in range(3)]
        try:
            with connect(tmp_path) as connection, connection.SimpleQueue("bell") as queue:
                for number in range(200):
                    queue.put(number)
        finally:
            sent.set()

    assert sorted(number for reader in readers for number in reader.result()) == list(range(200))


def test_message_emptied_by_a_power_cut_does_not_stop_the_next(tmp_path):
    (tmp_path / "0_cut.bell.msg").touch()
    sent = Event()
    with connect(tmp_path) as connection, connection.SimpleQueue("bell") as queue:
        queue.put(7)
    sent.set()

    assert drain(tmp_path, sent) == [7]
