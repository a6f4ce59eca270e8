using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed class LiveBoundariesTests
{
    [Fact]
    public async Task A_change_reaches_open_pages_and_the_api()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Height("tall", at: 5000)));
        var page = await app.OpenPageAsync(800);
        var boundaries = app.Services.GetRequiredService<LiveBoundaries>();

        await boundaries.SetAsync(Boundary.Width("wide", at: 768));
        await boundaries.SetLadderAsync(Boundary.Ladder("layout", ("narrow", 0), ("broad", 600)));
        await boundaries.RemoveAsync("wide");
        var all = await boundaries.ListAsync();

        await page.ExpectAsync("*wide", "*broad", "-wide");
        Assert.Equal(["tall Code", "narrow Api", "broad Api"], all.Select(one => $"{one.Boundary.Id} {one.Source}"));
        Assert.Equal(["tall", "narrow", "broad"], (await app.Api.GetAsync("/api/boundaries")).Ids);

        await boundaries.ReplaceAllAsync(all.Select(one => one.Boundary).Where(one => one.Id != "broad"));
        await page.ExpectAsync("-broad");
        Assert.False(await boundaries.RemoveAsync("broad"));
        Assert.Equal(4, (await app.Api.GetAsync("/api/sites/default")).Json.GetProperty("revision").GetInt32());
    }

    [Theory]
    [InlineData(400, "{'id':'upside-down','metric':'width','min':900,'max':100}")]
    [InlineData(400, "{'id':'no good','query':'(min-width: 1px'}")]
    [InlineData(400, "{'id':'rival','metric':'width','at':900,'group':'layout'}")]
    [InlineData(400, "{'id':'one-too-many','metric':'width','at':1}")]
    [InlineData(409, "{'id':'wide','metric':'width','at':1}")]
    public async Task What_the_api_refuses_is_refused_in_the_same_words(int status, string json)
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.AddBoundary(Boundary.Width("wide", at: 768) with { Group = "layout" }), ["Limits:MaxBoundariesPerSite=1"]);
        var boundaries = app.Services.GetRequiredService<LiveBoundaries>();
        var boundary = JsonSerializer.Deserialize<Boundary>(json.Replace('\'', '"'))!;
        var detail = (await app.Api.PostAsync("/api/boundaries", json)).Expect(status).Detail.Replace("body ", "");
        var expected = status == 409 ? typeof(InvalidOperationException) : typeof(ArgumentException);

        Assert.Contains(detail, (await Assert.ThrowsAsync(expected, () => boundaries.SetAsync(boundary))).Message);
        await Assert.ThrowsAsync(expected, () => boundaries.ReplaceAllAsync([boundary]));
        Assert.Equal(768, Assert.Single(await boundaries.ListAsync()).Boundary.At!.Value.Value);
    }

    [Fact]
    public async Task What_only_code_can_get_wrong_is_refused_too()
    {
        await using var app = await TestApp.StartAsync();
        var boundaries = app.Services.GetRequiredService<LiveBoundaries>();
        var wide = Boundary.Width("wide", at: 768);
        (string Cause, Func<Task> Call)[] cases =
        [
            ("at must be from", () => boundaries.SetAsync(wide with { At = double.NaN })),
            ("metric is required", () => boundaries.SetAsync(wide with { Metric = (Metric)99 })),
            ("not valid Unicode", () => boundaries.SetAsync(wide with { Data = JsonElement.Parse("\"\\ud800\"") })),
            ("[1] must not be null", () => boundaries.ReplaceAllAsync([wide, null!])),
            ("at least one step", () => boundaries.SetLadderAsync([])),
            ("site must be", () => boundaries.SetAsync(wide, "no good")),
            ("no site 'typo'", () => boundaries.ListAsync("typo")),
        ];

        foreach (var (cause, call) in cases)
            Assert.Contains(cause, (await Assert.ThrowsAsync<ArgumentException>(call)).Message);
        Assert.False(await boundaries.RemoveAsync("wide", "typo"));
        Assert.Equal(["default"], (await app.Api.GetAsync("/api/sites")).Ids);
    }

    [Fact]
    public async Task A_change_before_the_start_is_stored_and_shares_nothing_with_the_caller()
    {
        using var folder = new TemporaryFolder();
        string[] settings = [$"DataDirectory={folder.Path}"];
        await using (await TestApp.StartAsync(hub => hub.AddSqlite(), settings, app => FillAsync(app.Services).GetAwaiter().GetResult()))
        {
        }

        await using var second = await TestApp.StartAsync(hub => hub.AddSqlite(), settings);
        var stored = Assert.Single(await second.Services.GetRequiredService<LiveBoundaries>().ListAsync("shop"));
        Assert.Equal(["/a"], stored.Boundary.Paths);
        Assert.Contains("min-widht", Assert.Single(stored.Warnings));

        static async Task FillAsync(IServiceProvider services)
        {
            var (boundaries, paths) = (services.GetRequiredService<LiveBoundaries>(), new List<string> { "/a" });
            await boundaries.SetAsync(Boundary.MediaQuery("odd", "(min-widht: 1px)") with { Paths = paths }, "shop");
            paths[0] = "/b";
            Assert.Equal(["/a"], (await boundaries.ListAsync("shop"))[0].Boundary.Paths);
        }
    }
}
