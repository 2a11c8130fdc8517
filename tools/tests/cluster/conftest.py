import pytest
from driver import is_running, make

from sparkbook_tools.cluster import Cluster, free_port


@pytest.fixture(scope="module")
def cluster():
    port = free_port()
    done = make("cluster-up", CLUSTER_PORT=port)
    assert done.returncode == 0, done.stderr
    running = Cluster(port)
    try:
        yield running
    finally:
        daemons = running.processes()
        make("cluster-down", CLUSTER_PORT=port)
    assert not any(map(is_running, daemons))
