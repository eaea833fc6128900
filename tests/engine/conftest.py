import numpy as np
import pytest

from allocations.engine import Instance
from allocations.engine.budget import Budget
from allocations.engine.methods import METHODS


@pytest.fixture
def bundles_of():
    """Run a method, or one of its steps, without the audit."""

    def run(method, data, seed=0, time_limit=30):
        instance = Instance.from_dict(data)
        allocate = METHODS[method].allocate if isinstance(method, str) else method
        allocation = allocate(instance, np.random.default_rng(seed), Budget(time_limit))
        return {
            agent: sorted(instance.goods[good] for good in bundle)
            for agent, bundle in zip(instance.agents, allocation, strict=True)
        }

    return run
