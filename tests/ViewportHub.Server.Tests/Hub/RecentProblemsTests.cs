using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.AspNetCore.Pages;

namespace ViewportHub.Tests;

public sealed class RecentProblemsTests
{
    private const string Negotiate = "/hubs/viewport/negotiate";

    [Fact]
    public async Task Many_strangers_take_up_bounded_room_and_hide_no_other_cause()
    {
        await using var app = await TestApp.StartAsync(settings: ["Sites:shop:Pace=100"]);
        await app.Api.PostAsync($"{Negotiate}?site=shop", "", ("Origin", "https://first.example"));
        await app.Api.PostAsync($"{Negotiate}?site={new string('x', 2000)}");

        for (var number = 1; number < RecentProblems.MaxKeptPerCause; number++)
            await app.Api.PostAsync(Negotiate, "", ("Origin", $"https://{number}.example"));

        Assert.Equal(["https://99.example", "https://98.example", "https://97.example"], Origins(app, "default"));
        Assert.Equal(new string('x', 80) + "…", List(app, "default").Single(one => one.Cause == ProblemCause.UnknownSite).Site);
        Assert.Equal(["https://first.example"], Origins(app, "shop"));

        await app.Api.PostAsync(Negotiate, "", ("Origin", "https://1.example"));
        Assert.Equal(["https://first.example"], Origins(app, "shop"));
        await app.Api.PostAsync(Negotiate, "", ("Origin", "https://one-too-many.example"));
        Assert.Empty(Origins(app, "shop"));
    }

    [Fact]
    public async Task A_problem_is_forgotten_an_hour_after_its_last_time()
    {
        var time = new FakeTimeProvider();
        await using var app = await TestApp.StartAsync(hub => hub.Services.AddSingleton<TimeProvider>(time));
        await app.Api.PostAsync($"{Negotiate}?site=defualt");
        time.Advance(TimeSpan.FromMinutes(30));
        await app.Api.PostAsync($"{Negotiate}?site=defualt");

        time.Advance(TimeSpan.FromMinutes(59));
        Assert.Equal([new(ProblemCause.UnknownSite, "defualt", null, "default", 59 * 60)], List(app, "default"));
        time.Advance(TimeSpan.FromMinutes(1));
        Assert.Empty(List(app, "default"));
    }

    private static IReadOnlyList<PageProblem> List(TestApp app, string site) =>
        app.Services.GetRequiredService<RecentProblems>().ListOwn(site).Problems;

    private static IEnumerable<string?> Origins(TestApp app, string site) =>
        List(app, site).Where(problem => problem.Cause == ProblemCause.Origin).Select(problem => problem.Origin);
}
