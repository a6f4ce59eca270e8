using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace ViewportHub.Tests;

public sealed class SizeTests
{
    [Theory]
    [InlineData(2047, true)]
    [InlineData(2049, false)]
    public async Task A_message_over_the_size_ends_only_its_own_connection(int bytes, bool lives)
    {
        static string Padded(int length) => RawPage.Call("Report", $"{{'width':1,'height':1,'other':'{new string('x', length)}'}}");

        Assert.Equal(lives, await LivesAfterAsync(Padded(bytes - Padded(0).Length), "Limits:MaxMessageBytes=2048"));
    }

    [Theory]
    [InlineData(32, true)]
    [InlineData(33, false)]
    [InlineData(30_000, false)]
    [InlineData(5, true, "Limits:MaxMessageDepth=5")]
    [InlineData(6, false, "Limits:MaxMessageDepth=5")]
    [InlineData(64, true, "Limits:MaxMessageDepth=64")]
    public async Task A_message_over_the_depth_ends_only_its_own_connection(int depth, bool lives, params string[] settings)
    {
        // The message, its arguments and the snapshot are the first three levels.
        var nested = new string('[', depth - 3) + new string(']', depth - 3);

        Assert.Equal(lives, await LivesAfterAsync(RawPage.Call("Report", $"{{'width':1,'height':1,'other':{nested}}}"), settings));
    }

    [Theory]
    [InlineData("{'type':")]
    [InlineData("{'target':'Report'}")]
    [InlineData("")]
    public async Task A_message_that_cannot_be_read_ends_its_connection_and_is_counted(string message)
    {
        await using var app = await TestApp.StartAsync();
        using var refusals = app.Collect<long>("refusals");
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        await page.SendAsync(message);

        Assert.Null(await page.SettleAsync());
        Assert.Equal(["malformed"], refusals.Reasons());
    }

    [Theory]
    [InlineData("media", 16, 'x', true)]
    [InlineData("media", 17, 'x', false)]
    [InlineData("elements", 64, 'x', true)]
    [InlineData("elements", 65, 'x', false)]
    [InlineData("elements", 11, '<', false)]
    public async Task The_text_in_a_snapshot_is_limited_in_all(string field, int names, char filler, bool isTaken)
    {
        await using var app = await TestApp.StartAsync();
        var page = await app.OpenPageAsync(1000);

        var refusal = await Record.ExceptionAsync(() =>
            page.ReportAsync(new Dictionary<string, object> { [field] = Table(names, filler) }));

        if (isTaken)
            Assert.Null(refusal);
        else
            Assert.Matches($"{field} must be .* characters of text in all", refusal?.Message);
    }

    [Fact]
    public async Task A_path_is_measured_as_it_is_kept()
    {
        await using var app = await TestApp.StartAsync();
        var page = await app.OpenPageAsync(1000);

        Assert.Contains(
            "percent-encoded",
            (await Assert.ThrowsAsync<HubException>(() => page.ReportAsync(new { path = new string('€', 1000) }))).Message);
    }

    [Fact]
    public async Task A_site_cannot_watch_more_than_a_snapshot_can_carry()
    {
        await using var app = await TestApp.StartAsync();
        static string Watching(int count) =>
            JsonSerializer.Serialize(
                Table(count).Keys.Select((element, index) => new { id = $"b{index}", metric = "width", at = 1, element }));

        (await app.Api.PutAsync("/api/boundaries", Watching(32))).Expect(200);
        Assert.Equal(["[32].element"], (await app.Api.PutAsync("/api/boundaries", Watching(33))).Expect(400).BadFields);
    }

    [Fact]
    public async Task A_pages_own_boundaries_are_limited_in_bytes_and_a_removal_makes_room()
    {
        await using var app = await TestApp.StartAsync(settings: ["Limits:MaxBoundaryBytesPerPage=2500"]);
        var page = await app.OpenPageAsync(1000);
        Task RegisterAsync(string id) => page.InvokeAsync("Register", new { id, metric = "width", at = 1, data = new string('x', 1000) });
        await RegisterAsync("a");
        await RegisterAsync("b");
        await RegisterAsync("b");

        Assert.Contains("MaxBoundaryBytesPerPage", (await Assert.ThrowsAsync<HubException>(() => RegisterAsync("c"))).Message);
        await page.InvokeAsync("Unregister", "a");
        await RegisterAsync("c");
        await page.ExpectAsync("*a", "*b", "-a", "*c");
    }

    [Fact]
    public async Task Crossings_that_weigh_megabytes_come_in_parts_and_in_order()
    {
        string[] ids = [.. Enumerable.Range(0, 200).Select(index => $"b{index}")];
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundaries(ids.Select((id, index) => Boundary.Width(id, at: index))));
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        await page.SendAsync(RawPage.Call("Report", JsonSerializer.Serialize(new { width = 1000, height = 1, elements = Table(60) })));

        var parts = (await page.SettleAsync())!
            .Where(message => message.TryGetProperty("target", out _))
            .Select(cross => cross.GetProperty("arguments")[0])
            .ToList();
        Assert.Equal(ids, parts.SelectMany(part => part.EnumerateArray()).Select(crossing => crossing.GetProperty("id").GetString()));
        Assert.InRange(parts.Count, 3, 5);
        Assert.All(parts, part => Assert.InRange(part.GetRawText().Length, 1, 1_100_000));
    }

    [Fact]
    public async Task A_page_cannot_fill_the_log_through_a_handler_that_throws()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768))
            .AddHandler((_, _) => throw new InvalidOperationException()).Services.AddSingleton<TimeProvider>(new FakeTimeProvider()));
        using var calls = app.Collect<double>("handler.duration");
        var page = await app.ConnectAsync();

        for (var turn = 0; turn < 150; turn++)
            await page.ReportAsync(new { width = turn % 2 == 0 ? 1000 : 500, height = 1 });

        await calls.WaitForMeasurementsAsync(150, Wait.Patience);
        Assert.Equal(100, app.Log.Count(entry => entry.Level == LogLevel.Error));
    }

    private static Dictionary<string, object?> Table(int names, char filler = 'x') =>
        Enumerable.Range(0, names).ToDictionary(index => $"n{index}".PadRight(256, filler), _ => (object?)null);

    private static async Task<bool> LivesAfterAsync(string message, params string[] settings)
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)), settings);
        var other = await app.OpenPageAsync(1000);
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        await page.SendAsync(RawPage.Call("Report", "{'width':2,'height':2}"));
        await page.SendAsync(message);
        var lives = await page.SettleAsync() is not null;

        await other.ReportAsync(new { width = 500 });
        await other.ExpectAsync("*wide", "-wide");
        Assert.DoesNotContain(app.Log, entry => entry.Level >= LogLevel.Warning);
        return lives;
    }
}
