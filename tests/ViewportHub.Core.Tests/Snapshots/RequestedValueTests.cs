using System.Text.Json;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Tests;

/// <summary>The overflow and what was seen, which most snapshots lack.</summary>
public sealed class RequestedValueTests
{
    private static readonly Snapshot Plain = new() { Width = 360, Height = 640 };
    private static readonly Snapshot Broken = Plain with { Overflow = 230, OverflowElement = "table#prices" };

    private static SnapshotPatch Patch(string fields) => JsonSerializer.Deserialize<SnapshotPatch>($"{{{fields}}}".Replace('\'', '"'));

    [Theory]
    [InlineData("'width':400", 230, "table#prices")]
    [InlineData("'overflow':190", 190, "table#prices")]
    [InlineData("'overflowElement':'img'", 230, "img")]
    [InlineData("'overflowElement':''", 230, null)]
    [InlineData("'overflowElement':null", 230, null)]
    [InlineData("'overflow':0", 0, null)]
    public void The_cause_stays_until_it_is_replaced_or_the_overflow_ends(string fields, double pixels, string? element)
    {
        var next = Patch(fields).ApplyTo(Broken)!;
        Assert.Equal((pixels, element), (next.Overflow, next.OverflowElement));
    }

    [Theory]
    [InlineData("'overflow':'wide'", "overflow")]
    [InlineData("'overflow':-1", "overflow")]
    [InlineData("'overflowElement':7", "overflowElement")]
    [InlineData("'overflowElement':'a\\nb'", "overflowElement")]
    [InlineData("'inView':{'#a':101}", "inView.#a")]
    [InlineData("'seenFor':{'#a':null}", "seenFor.#a")]
    [InlineData("'seenFor':3", "seenFor")]
    [InlineData("'idleFor':-1", "idleFor")]
    public void A_bad_value_is_refused_by_its_name(string fields, string field) =>
        Assert.Equal(field, Assert.Single(Patch(fields).Faults!).Field);

    [Fact]
    public void The_cause_has_at_most_128_characters()
    {
        Assert.Null(Patch($"'overflowElement':'{new string('a', 128)}'").Faults);
        Assert.NotNull(Patch($"'overflowElement':'{new string('a', 129)}'").Faults);
    }

    [Fact]
    public void They_are_in_the_JSON_only_where_they_were_measured()
    {
        var full = Patch("'inView':{'#a':75},'seenFor':{'#a':1.5},'idleFor':30").ApplyTo(Broken);
        var copy = JsonSerializer.Deserialize<Snapshot>(JsonSerializer.Serialize(full))!;

        Assert.Equal(
            (230, "table#prices", 75, 1.5, 30), (copy.Overflow, copy.OverflowElement, copy.InView["#a"], copy.SeenFor["#a"], copy.IdleFor));
        Assert.DoesNotMatch("overflow|inView|seenFor|idleFor", JsonSerializer.Serialize(Plain));
    }

    [Fact]
    public void Nothing_holds_for_a_page_that_measures_none_of_them()
    {
        Boundary[] low =
        [
            Boundary.Overflow("sound", max: 2), Boundary.InView("away", "#a", max: 50),
            Boundary.SeenFor("unseen", "#a", max: 1), Boundary.IdleFor("active", max: 30),
        ];
        var (set, tracker) = (BoundarySet.Of(low, BoundarySource.Code), new Tracker());

        Assert.Empty(tracker.Advance(set, Patch("'elements':{'#a':{'width':1,'height':1}}").ApplyTo(Plain)!));
        var measured = Patch("'overflow':0,'inView':{'#a':0},'seenFor':{'#a':0},'idleFor':0").ApplyTo(tracker.Snapshot)!;
        Assert.Equal(["sound", "away", "unseen", "active"], tracker.Advance(set, measured).Select(crossing => crossing.Id));
    }
}
