using ViewportHub.Core.Tracking;

namespace ViewportHub.Tests;

public sealed class ViewportTests
{
    private static Viewport At(double width, IEnumerable<Boundary> boundaries) =>
        Tracker.Evaluate(BoundarySet.Of(boundaries, BoundarySource.Code), new() { Width = width, Height = 700 });

    [Theory]
    [InlineData("devices", "smartwatch 0 mobile 320 tablet 481 laptop 769 desktop 1025 largedesktop 1201")]
    [InlineData("bootstrap", "xs 0 sm 576 md 768 lg 992 xl 1200 xxl 1400")]
    [InlineData("tailwind", "base 0 sm 640 md 768 lg 1024 xl 1280 2xl 1536")]
    public void A_preset_has_no_gap_and_each_edge_belongs_to_the_upper_member(string preset, string steps)
    {
        string? lower = null;
        foreach (var step in steps.Split(' ').Chunk(2))
        {
            var edge = int.Parse(step[1], provider: null);
            Assert.Equal([step[0]], At(edge, Presets.ByName[preset]).Matching);
            Assert.Equal(lower, At(edge - 0.01, Presets.ByName[preset]).Active(preset) is var active && edge > 0 ? active : null);
            lower = step[0];
        }
    }

    [Theory]
    [InlineData(480.5, "mobile", false)]
    [InlineData(481, "tablet", true)]
    [InlineData(5000, "largedesktop", true)]
    public void A_group_is_ranked_by_its_ranges_and_not_by_its_order(double width, string active, bool isAtLeastTablet)
    {
        var viewport = At(width, Presets.Devices.Reverse());

        Assert.Equal(
            (active, isAtLeastTablet, !isAtLeastTablet),
            (viewport.Active("devices"), viewport.IsAtLeast("devices", "tablet"), viewport.IsBelow("devices", "tablet")));
    }

    [Fact]
    public void Below_a_ladders_first_step_nothing_is_active_but_the_rank_is_known()
    {
        var viewport = At(100, Boundary.Ladder("layout", ("wide", "64rem"), ("medium", 600)));

        Assert.Null(viewport.Active("layout"));
        Assert.True(viewport.IsBelow("layout", "medium"));
    }

    [Theory]
    [InlineData(-80, 0, 20)]
    [InlineData(4080, 100, 100)]
    public void An_elastic_offset_is_clamped(double scrollTop, double percent, double depth)
    {
        var snapshot = new Snapshot { Width = 400, Height = 1000, ScrollHeight = 5000, ScrollTop = scrollTop };

        Assert.Equal((percent, depth), (snapshot.ScrollPercent, snapshot.ScrollDepth));
    }

    [Fact]
    public void What_is_unknown_does_not_hold()
    {
        var viewport = At(800, Presets.Devices);

        Assert.False(
            viewport.Matches("typo")
            || viewport.IsAtLeast("devices", "typo")
            || viewport.IsBelow("devices", "typo")
            || viewport.IsAtLeast("typo", "mobile"));
    }
}
