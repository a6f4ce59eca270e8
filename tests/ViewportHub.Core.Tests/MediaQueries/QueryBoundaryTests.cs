using System.Text.Json;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.Tests;

public class QueryBoundaryTests
{
    private static readonly Snapshot Page = new() { Width = 300, Height = 700 };

    [Fact]
    public void Goes_to_json_and_back()
    {
        const string json = """{"id":"night","query":"(prefers-color-scheme: dark)"}""";
        var boundary = Boundary.MediaQuery("night", "(prefers-color-scheme: dark)");

        Assert.Equal(json, JsonSerializer.Serialize(boundary));
        Assert.Equal(boundary, BoundaryJson.Read(JsonElement.Parse(json), []));
    }

    [Theory]
    [InlineData("""{ "id": "a", "query": "(hover" }""", "query")]
    [InlineData("""{ "id": "a", "query": "" }""", "query")]
    [InlineData("""{ "id": "a", "query": 5 }""", "query")]
    [InlineData("""{ "id": "a", "query": "all", "metric": "width" }""", "metric")]
    [InlineData("""{ "id": "a", "query": "all", "is": true, "at": 5, "hysteresis": 1, "element": "p" }""", "is at hysteresis element")]
    public void Names_each_bad_field(string json, string fields)
    {
        var faults = new Faults();
        Assert.Null(BoundaryJson.Read(JsonElement.Parse(json), faults));
        Assert.Equal(fields, string.Join(' ', faults.Select(fault => fault.Field)));
    }

    [Fact]
    public void Passes_its_warnings_on() =>
        Assert.Contains("'sparkle'", Assert.Single(Condition.For(Boundary.MediaQuery("a", "(sparkle)")).Warnings));

    [Fact]
    public void Crosses_in_the_order_of_passing_among_other_boundaries()
    {
        var set = BoundarySet.Of(
            [Boundary.MediaQuery("900", "(width >= 400px) and (width >= 900px)"), Boundary.Width("700", at: 700),
                Boundary.MediaQuery("500", "(min-width: 500px), (min-width: 1000px)")],
            BoundarySource.Api);
        var tracker = new Tracker();
        tracker.Advance(set, Page);

        Assert.Equal(["500", "700", "900"], tracker.Advance(set, Page with { Width = 1200 }).Select(crossing => crossing.Id));
        Assert.Equal(["900", "700", "500"], tracker.Advance(set, Page).Select(crossing => crossing.Id));
    }

    [Fact]
    public void Leaves_room_to_move_up_to_its_edges()
    {
        var zone = new QuietZone(Page);
        Condition.For(Boundary.MediaQuery("a", "screen and (min-width: 40em) and (orientation: portrait)")).Narrow(ref zone, Page);

        Assert.True(zone.Contains(Page with { Width = 639, Height = 900 }));
        Assert.False(zone.Contains(Page with { Width = 639.99 }));
    }
}
