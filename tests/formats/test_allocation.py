import pytest

from allocations.engine import InputError, Instance
from allocations.formats.allocation import read_allocation
from tests.factories import small_instance
from tests.formats.support import as_bytes, xlsx

INSTANCE = Instance.from_dict(small_instance())


@pytest.mark.parametrize(
    "content",
    [
        '{"bundles": {"North": ["Urn", "Print"], "South": []}}',
        '{"North": ["Urn", "Print"], "South": []}',
        "Agent,Good\nNorth,Urn\nnorth,PRINT",
        "North,Urn\nNorth,Print",
        "North,Urn,Print\nSouth",
        "Last year\n\nExhibit;Given to;Why\nUrn;North;asked first\nPrint;North;\nBust;;",
        'Name,Gets\nNorth,"Urn, Print"\nSouth,-',
        "Name,Item 1,Item 2\nNorth,Urn,Print",
        "Name,Bust,Urn,Print\nNorth,0,x,1\nSouth,,,",
        xlsx({"Notes": [["Hello"]], "Result": [["Name", "Goods"], ["North", "Urn; Print"]]}),
    ],
    ids=lambda content: str(content)[:30],
)
def test_an_allocation_is_read_in_any_of_its_shapes(content):
    assert read_allocation(as_bytes(content), "", INSTANCE) == {
        "bundles": {"North": ["Urn", "Print"], "South": []}
    }


def test_copies_repeat_a_good():
    bundles = read_allocation(b"Agent,Good,Copies\nSouth,Print,2", "", INSTANCE)["bundles"]
    assert bundles == {"North": [], "South": ["Print", "Print"]}


def test_a_result_keeps_its_claims_for_the_audit():
    assert read_allocation(b'{"bundles": {}, "audit": {"ef1": true}}', "", INSTANCE)["audit"] == {"ef1": True}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "Agent,Good\nNorth,Urn\nSouht,Print",
            'Row 3, column A ("Agent"): "Souht" is not one of the agents. Did you',
        ),
        ("Agent,Good\nNorth,Vase", 'Row 2, column B ("Good"): "Vase" is not one of the goods'),
        ("Name,Bust,Urn,Vase\nNorth,1,0,1", '"Vase" is not one of the goods'),
        ("Name,Email\nNorth,n@example.org", "No column names the goods"),
        ("Agent,Good,Copies\nNorth,Urn,900000\nSouth,Urn,900000", "more than 1,000,000 copies"),
        ('{"agents": [], "goods": []}', "looks like"),
    ],
)
def test_a_faulty_allocation_is_refused(content, message):
    with pytest.raises(InputError) as refused:
        read_allocation(content.encode(), "", INSTANCE)
    assert message in str(refused.value)
