using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Transport;

namespace ViewportHub.Tests;

public sealed class ShortcutTests
{
    private const string First = "{'width':1,'height':1}";

    [Fact]
    public async Task Only_a_small_sound_report_after_the_first_goes_past_the_dispatcher()
    {
        await using var app = await StartAsync(services => services.AddSingleton<IHubActivator<PageHub>, CountingActivator>());
        var hubs = (CountingActivator)app.Services.GetRequiredService<IHubActivator<PageHub>>();
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
        await page.SettleAsync();
        async Task<int> HubsMadeForAsync(string snapshot)
        {
            var before = hubs.Count;
            await page.SendAsync(RawPage.Call("Report", snapshot));
            await page.SettleAsync();
            return hubs.Count - before - 1;
        }

        Assert.Equal(1, await HubsMadeForAsync(First));
        Assert.Equal(0, await HubsMadeForAsync("{'width':1000,'elements':{'#a':{'width':1,'height':1}}}"));
        Assert.Equal(1, await HubsMadeForAsync("{'width':-1}"));
        Assert.Equal(1, await HubsMadeForAsync($"{{'path':'/{new string('x', 1000)}'}}"));
    }

    [Theory]
    [InlineData("{'width':1000}", true)]
    [InlineData("{'width':1000,'width':2}", false)]
    [InlineData("{'width':1000,'other':[[[{}]]]}", true)]
    [InlineData(" {'w\\u0069dth':1e3}", true)]
    [InlineData("{'width':1000,'height':'tall'}", false)]
    [InlineData("{'width':1000,'path':'/\\ud800'}", false)]
    [InlineData("{'width':1000},{}", false)]
    [InlineData("{'width':1000}],'other':[{}", true)]
    [InlineData("{'width':1000,}", null)]
    [InlineData("{'width':1000}}", null)]
    [InlineData("{'width':1000,'media':{}", null)]
    public async Task A_report_has_the_same_outcome_either_way(string snapshot, bool? crosses)
    {
        await using var app = await StartAsync();
        async Task<string[]?> OutcomeAsync(string message)
        {
            using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
            await page.SendAsync(RawPage.Call("Report", First));
            await page.SendAsync(message);
            return (await page.SettleAsync())?.Where(IsCross).Select(cross => cross.GetRawText()).ToArray();
        }

        var byShortcut = await OutcomeAsync(RawPage.Call("Report", snapshot));

        Assert.Equal(await OutcomeAsync($"{{'target':'Report','type':1,'arguments':[{snapshot}]}}"), byShortcut);
        Assert.Equal(crosses, byShortcut is null ? null : byShortcut.Length == 1);
        Assert.DoesNotContain(app.Log, entry => entry.Level >= LogLevel.Warning);
    }

    [Fact]
    public async Task It_never_overtakes_a_call_that_has_not_completed()
    {
        var time = new FakeTimeProvider();
        await using var app = await StartAsync(services => services.AddSingleton<TimeProvider>(time), "Limits:MaxMessagesPerSecond=1");
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
        await page.SendAsync(RawPage.Call("Report", First));

        await page.SendAsync(Enumerable.Range(0, 20).SelectMany(turn => (string[])
        [
            $"{{'type':1,'invocationId':'{turn}','target':'Report','arguments':[{{}}]}}",
            RawPage.Call("Report", turn % 2 == 0 ? "{'width':1000}" : "{'width':1}"),
        ]));
        var settled = page.SettleAsync();
        await Wait.UntilAsync(() =>
        {
            time.Advance(TimeSpan.FromSeconds(1));
            return settled.IsCompleted;
        });

        var crossesAmongCompletions = (await settled)!.Where(message => message.GetProperty("type").GetInt32() != 6).Select(IsCross);
        Assert.Equal(Enumerable.Range(0, 40).Select(index => index % 2 == 1), crossesAmongCompletions);
    }

    private static bool IsCross(JsonElement message) => message.TryGetProperty("target", out _);

    private static Task<TestApp> StartAsync(Action<IServiceCollection>? add = null, params string[] settings) =>
        TestApp.StartAsync(hub => (add ?? (_ => { }))(hub.AddBoundary(Boundary.Width("wide", at: 768)).Services), settings);

    private sealed class CountingActivator(PageRegistry pages) : IHubActivator<PageHub>
    {
        public int Count { get; private set; }

        public PageHub Create()
        {
            Count++;
            return new(pages);
        }

        public void Release(PageHub hub) => hub.Dispose();
    }
}
