"""Each shape of a table of values, under the headings that people and form tools give it."""

import pytest

from tests.formats.support import notices_of, read, refusal, values

EXPECTED = {"Ann": {"Urn": 2, "Bust": 1}, "Bo": {"Urn": 1, "Bust": 2}}
BIDS = "Ann,Urn,2\nAnn,Bust,1\nBo,Urn,1\nBo,Bust,2"
CHOICES = "Ann,Urn,Bust\nBo,Bust,Urn"

SHAPES = {
    "grid": "Name,Urn,Bust\nAnn,2,1\nBo,1,2",
    "grid on its side": "Item,Ann,Bo\nUrn,2,1\nBust,1,2",
    "grid of places": "Name,Urn,Bust\nAnn,1st choice,2nd choice\nBo,Second choice,First choice",
    "grid with a category of agent": "Name,Category,Urn,Bust\nAnn,Staff,2,1\nBo,Staff,1,2",
    "grid with a sum": "Name,Urn,Bust,Total\nAnn,2,1,3\nBo,1,2,3",
    "long": f"Agent,Good,Value\n{BIDS}",
    "long, for a conference": f"Bidder,Submission,Bid\n{BIDS}",
    "long, in capitals": f"REVIEWER , PAPER , SCORE\n{BIDS}",
    "long, under any headings": f"Wer,Was,Wieviel\n{BIDS}",
    "long, in another order": "Value,Item,Person\n2,Urn,Ann\n1,Bust,Ann\n1,Urn,Bo\n2,Bust,Bo",
    "long, spelled unevenly": "Agent,Good,Value\nAnn,Urn,2\nann ,Bust,1\nBo,\uff35\uff32\uff2e,1\nBO,bust,2",
    "long, with a row twice": f"Agent,Good,Value\n{BIDS}\nAnn,Urn,2",
    "long, with more columns": "Date,Member,Paper,Title,Bid,Note\n"
    "1 May,Ann,Urn,On urns,2,\n1 May,Ann,Bust,On busts,1,late\n"
    "2 May,Bo,Urn,On urns,1,\n2 May,Bo,Bust,On busts,2,",
    "long, with ranks": "Student,Project,Rank\nAnn,Urn,1\nAnn,Bust,2\nBo,Urn,2\nBo,Bust,1",
    "long, below group names": f"Details,Details,Values\nPerson,Thing,How much\n{BIDS}",
    "long, below merged group names": f"Details,,Values\nPerson,Thing,How much\n{BIDS}",
    "ranked": f"Name,1st choice,2nd choice\n{CHOICES}",
    "ranked, in words": f"Student,First preference,Second preference\n{CHOICES}",
    "ranked, numbered": f"Wer,Choice #1,Choice #2\n{CHOICES}",
    "ranked, out of order": "2nd choice,1st choice,Name\nBust,Urn,Ann\nUrn,Bust,Bo",
    "ranked, as questions": f"What is your name?,What is your first choice?,And your 2nd choice?\n{CHOICES}",
    "ranked, by Google Forms": "Timestamp,Name,Pick [1st choice],Pick [2nd choice],Comments\n"
    "9/1/2026 9:00:00,Ann,Urn,Bust,Thanks\n9/1/2026 9:05:00,Bo,Bust,Urn,",
    "grid, by Google Forms": "Timestamp,Name,Rate these [Urn],Rate these [Bust]\n"
    "9/1/26,Ann,2,1\n9/1/26,Bo,1,2",
    "ranked, by Microsoft Forms": "ID,Start time,Email,Name,Rank the exhibits\n"
    "1,9/1/26,a@example.org,Ann,Urn;Bust;\n2,9/1/26,b@example.org,Bo,Bust;Urn;",
    "grid, by Qualtrics": "StartDate,Q1,Q2_1,Q2_2\nStart Date,Your name,Rate - Urn,Rate - Bust\n"
    '"{""ImportId"":""startDate""}",{},{},{}\n2026-09-01,Ann,2,1\n2026-09-01,Bo,1,2',
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_values(shape):
    assert values(SHAPES[shape]) == EXPECTED


@pytest.mark.parametrize(
    "goods",
    [("Book", "Paper"), ("Room", "Weight", "Desk"), ("First", "Second"), ("101", "102"), ("Team", "Class")],
)
def test_goods_whose_names_could_be_headings_stay_goods(goods):
    rows = [("Name", *goods), ("Ann", *"123"[: len(goods)]), ("Bo", *"456"[: len(goods)])]
    assert list(values("\n".join(map(",".join, rows)))["Bo"]) == list(goods)


def test_a_list_of_goods_settles_that_a_heading_is_a_good():
    text = "Name,Status,Load,Total\nAnn,1,2,3"
    assert values(text, goods="Name\nStatus\nLoad\nTotal") == {"Ann": {"Status": 1, "Load": 2, "Total": 3}}


@pytest.mark.parametrize("headings", ["Bidder,Submission,Bid", "a,b,c"])
def test_a_long_table_of_numbered_agents_and_goods_is_not_taken_for_a_grid(headings):
    text = f"{headings}\n1,17,2\n1,18,1\n2,17,1\n2,18,2"
    assert values(text) == {"1": {"17": 2, "18": 1}, "2": {"17": 1, "18": 2}}


def test_a_long_table_with_one_row_for_each_agent_is_not_taken_for_a_grid():
    assert values("Wer,Was,Wieviel\nAnn,Urn,2\nBo,Bust,1") == {"Ann": {"Urn": 2}, "Bo": {"Bust": 1}}


def test_a_long_table_without_headings_does_not_lose_its_first_row():
    assert "Row 1: This row looks like data" in refusal(BIDS)
    assert values(BIDS, header_row=0) == EXPECTED


def test_a_pair_with_two_values_is_refused_unless_the_last_may_count():
    text = f"Agent,Good,Value\n{BIDS}\nAnn,urn,9"
    assert 'Row 6, column B ("Good"): "Ann" and "Urn" are repeated: row 2' in refusal(text)
    assert values(text, allow_repeats=True)["Ann"] == {"Urn": 9, "Bust": 1}


def test_a_slip_of_punctuation_in_a_name_is_pointed_out():
    assert '"Urn" and "Urn." look alike' in notices_of(f"Agent,Good,Value\n{BIDS}\nCy,Urn.,1")


@pytest.mark.parametrize(
    "text",
    [
        "Name,P1,P2,P3\nAnn,Yes, maybe. ,CONFLICT\nBo,no,,yes",
        "Bidder,Submission,Bid\nAnn,P1,Yes\nAnn,P2,maybe\nAnn,P3,conflict\nBo,P1,no\nBo,P3,yes",
    ],
)
def test_words_are_read_on_the_scale_and_a_conflict_excludes(text):
    instance = read(text, scale="yes=4, Maybe=2.5, no=0, conflict=excluded")
    assert instance["values"] == {"Ann": {"P1": 4, "P2": 2.5}, "Bo": {"P3": 4}}
    assert instance["agents"] == [{"id": "Ann", "excluded": ["P3"]}, {"id": "Bo"}]


def test_each_word_that_the_scale_lacks_is_named_once():
    lines = refusal("Name,P1,P2\nAnn,yes,perhaps\nBo,Perhaps,never", scale="yes=4").splitlines()
    assert [line.partition(" is not on the scale")[0] for line in lines] == [
        'Row 2, column C ("P2"): "perhaps"',
        'Row 3, column C ("P2"): "never"',
    ]


@pytest.mark.parametrize(
    "text", ["Name,P1,P2\nAnn,love,hate\nBo,love,meh", "Name,P1,P2,P3\nAnn,love,hate,love\nBo,love,meh,love"]
)
def test_a_column_with_only_words_that_the_scale_lacks_is_not_left_out(text):
    assert 'column C ("P2"): "hate" is not on the scale' in refusal(text, scale="love=2")


def test_without_telling_headings_the_agent_comes_before_the_good():
    assert values("a,b,c\nAnn,P1,2\nBo,P1,1") == {"Ann": {"P1": 2}, "Bo": {"P1": 1}}


def test_a_grid_of_words_without_a_scale_asks_for_one():
    assert '"love" is not a number' in refusal("Name,Urn,Bust\nAnn,love,hate\nBo,hate,love")


def test_a_scale_may_renumber_answers_and_then_refuses_other_numbers():
    assert values("Name,A,B\nX,1,3.0", scale="1=0,2=1,3=2") == {"X": {"B": 2}}
    assert '"4" is not on the scale' in refusal("Name,A,B\nX,1,4", scale="1=0,2=1,3=2")


def test_a_label_on_the_scale_may_hold_a_comma():
    assert values('Name,A,B\nX,"Yes, please",No', scale="Yes, please=3,No=1") == {"X": {"A": 3, "B": 1}}


@pytest.mark.parametrize(
    "scale", ["yes=", "yes=-1", "yes=4,maybe", "yes=4,YES=2", "yes=2,5,no=1", "4,,1", "=3"]
)
def test_a_scale_that_cannot_be_read_is_refused(scale):
    assert "Write it like" in refusal("Name,A\nX,yes", scale=scale)


def test_ranks_count_down_to_one_or_follow_the_scale_and_may_leave_goods_over():
    text = "Name,1st choice,2nd choice,3rd choice\nAnn,Urn,,Bust\nBo,Bust,none,"
    assert values(text) == {"Ann": {"Urn": 3, "Bust": 1}, "Bo": {"Bust": 3}}
    assert values(text, scale="10,5") == {"Ann": {"Urn": 10}, "Bo": {"Bust": 10}}
    assert (read(text)["leftovers"], read(text, leftovers="forbid")["leftovers"]) == ("allow", "forbid")


def test_a_repeated_choice_or_response_is_refused_unless_allowed():
    text = "Name,1st choice,2nd choice\nAnn,Bust,Urn\nBo,Urn,urn\nAnn,Urn,Bust"
    assert 'Row 3, column C ("2nd choice"): "Urn" is repeated' in refusal(text)
    assert 'Row 4, column A ("Name"): "Ann" is repeated' in refusal(text)
    assert values(text, allow_repeats=True) == {"Ann": {"Urn": 2, "Bust": 1}, "Bo": {"Urn": 2}}


def test_two_columns_for_one_rank_are_refused():
    assert "Column B holds choice 1 too" in refusal(f"Name,1st choice,First choice\n{CHOICES}")


def test_first_and_last_name_are_joined_and_a_load_is_read():
    instance = read("First name,Last name,Email,Load,Urn\nAnn,North,a@example.org,2,5")
    assert (instance["agents"], instance["values"]) == (
        [{"id": "Ann North", "max_goods": 2}],
        {"Ann North": {"Urn": 5}},
    )


def test_rows_can_be_limited_to_those_that_hold_a_text():
    text = "Name,Finished,Urn\nAnn,TRUE,2\nBo,FALSE,1"
    assert values(text, only_column="Finished", only_text="true") == {"Ann": {"Urn": 2}}
