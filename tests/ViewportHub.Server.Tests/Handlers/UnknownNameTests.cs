using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.AspNetCore.FirstRender;
using ViewportHub.Core.FirstRender;
using ViewportHub.Shared.Typos;

namespace ViewportHub.Tests;

public sealed class UnknownNameTests
{
    private readonly FakeTimeProvider _time = new();

    [Fact]
    public async Task A_slip_in_a_filter_gives_one_warning_with_the_near_name()
    {
        await using var app = await StartAsync(
            [
                HandlerFilter.ForGroups("bootstarp", "bootstrap"),
                HandlerFilter.ForGroups("bootstarp"),
                new() { Sites = ["Default"] },
                HandlerFilter.ForIds("md", "scroll-90"),
            ],
            "Webhooks:crm:Url=http://127.0.0.1:0", $"Webhooks:crm:Secret=whsec_{new string('a', 32)}", "Webhooks:crm:Ids=scrol-50");
        await using var worker = await TestWorker.ListeningAsync(app, client => client.AddHandler(Ignore, HandlerFilter.ForIds("xxlg")));

        Assert.Equal(
            [
                "The handler Delegate1 asks for the group bootstarp, which does not exist. Did you mean bootstrap?",
                "The handler Delegate3 asks for the site Default, which does not exist. Did you mean default?",
                "The webhook crm asks for the boundary scrol-50, which does not exist. Did you mean scroll-50?",
                "A subscriber asks for the boundary xxlg, which does not exist. Did you mean xxl?",
            ],
            Warnings(app));
    }

    [Fact]
    public async Task A_slip_in_a_question_gives_one_warning_however_often_it_is_asked()
    {
        await using var app = await StartAsync([]);
        await app.OpenPageAsync(800);
        var pages = app.Services.GetRequiredService<LivePages>();
        var viewport = pages.List()[0].Viewport;

        Assert.True(viewport.Matches("md"));
        Assert.False(viewport.Matches("mdd") || viewport.Matches("mdd") || viewport.IsAtLeast("bootstrap", "smm"));
        Assert.Null(viewport.Active("bootstap"));
        await pages.SendWhereAsync("LG", "hello");
        await app.Http.GetStringAsync("/first-render");

        Assert.Equal(["md?", "sm?", "bootstrap?", "lg?", "xs?"], Warnings(app).Select(warning => warning.Split(' ')[^1]));
    }

    [Fact]
    public async Task A_slip_in_a_view_is_not_reported_twice()
    {
        await using var app = await StartAsync([]);
        var views = app.Services.GetRequiredService<RequestViewports>();
        var (viewport, question) = (views.Read(null, "default"), new ViewportQuestion { When = "mdd" });

        views.WarnOfUnknown(viewport, question);

        Assert.False(question.IsTrueOf(viewport));
        Assert.EndsWith("Did you mean md?", Assert.Single(app.Log, line => line.Level == LogLevel.Warning).Message);
    }

    [Fact]
    public async Task A_slip_in_a_worker_is_in_the_workers_log()
    {
        await using var app = await StartAsync([]);
        await using var worker = await TestWorker.ListeningAsync(app, client => client.AddHandler(
            (context, token) => context.Page.SendAsync("md", context.Page.Viewport.Matches("mdd"), token)));

        await app.OpenPageAsync(800);

        await worker.LoggedAsync("mdd, which does not exist. Did you mean md?");
    }

    [Fact]
    public async Task Other_names_have_time_to_come_from_a_page_or_over_rest()
    {
        await using var app = await StartAsync([HandlerFilter.ForIds("own", "late", "never"), HandlerFilter.ForGroups("cards")]);
        _time.Advance(10 * UnknownNames.Grace);

        await app.OpenPageAsync(800);
        var page = await app.OpenPageAsync(800);
        await page.InvokeAsync("Register", new { id = "own", metric = "width", at = 1, group = "cards" });
        await page.InvokeAsync("Register", new { id = "mdx", metric = "width", at = 1 });
        await app.Api.PostAsync("/api/boundaries", "{'id':'late','metric':'width','at':1}");
        Assert.Single(app.Services.GetRequiredService<LivePages>().List(), one => one.Viewport.Matches("mdx"));
        Assert.Empty(Warnings(app));

        await Wait.UntilAsync(() =>
        {
            _time.Advance(UnknownNames.Grace);
            return Warnings(app).Count > 0;
        });
        Assert.Contains("boundary never, which does not exist. It matches nothing until", Assert.Single(Warnings(app)));
    }

    [Fact]
    public async Task A_stranger_cannot_fill_the_log()
    {
        await using var app = await StartAsync([]);
        await app.OpenPageAsync(800);
        var viewport = app.Services.GetRequiredService<LivePages>().List()[0].Viewport;

        Assert.DoesNotContain(Enumerable.Range(0, 1000), letter => viewport.Matches($"md{(char)('一' + letter)}"));

        Assert.Equal(100, Warnings(app).Count);
    }

    private static ValueTask Ignore(CrossContext context, CancellationToken cancellationToken) => ValueTask.CompletedTask;

    private static List<string> Warnings(TestApp app) =>
        [.. app.Log.Where(line => line is { Level: LogLevel.Warning, Category: "ViewportHub.UnknownNames" }).Select(line => line.Message)];

    private Task<TestApp> StartAsync(HandlerFilter[] filters, params string[] settings) => TestApp.StartAsync(
        hub =>
        {
            hub.AddBoundaries([.. Presets.Bootstrap, .. Presets.ScrollDepth]).Services.AddSingleton<TimeProvider>(_time);
            Array.ForEach(filters, filter => hub.AddHandler(Ignore, filter));
        },
        settings,
        app =>
        {
            app.MapViewportHub();
            app.MapViewportHubApi();
            app.MapViewportHubEvents();
            app.MapGet("/first-render", (HttpContext http) => http.GetViewport().Matches("xss"));
        });
}
