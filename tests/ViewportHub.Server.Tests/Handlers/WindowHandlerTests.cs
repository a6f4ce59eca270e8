using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using static ViewportHub.WindowEvent;

namespace ViewportHub.Tests;

public sealed class WindowHandlerTests
{
    [Fact]
    public async Task A_movement_stops_when_it_has_rested_or_when_the_page_goes()
    {
        var (time, heard) = (new FakeTimeProvider(), new ConcurrentQueue<WindowEvent>());
        await using var app = await TestApp.StartAsync(hub => hub
            .AddHandler<Recorder>(HandlerFilter.ForWindowEvents(ScrollStart, ScrollStop, ResizeStart, ResizeStop))
            .Services.AddSingleton(heard).AddSingleton<TimeProvider>(time));
        var page = await app.OpenPageAsync(1000);

        for (var scrollTop = 100; scrollTop <= 500; scrollTop += 100)
        {
            await page.ReportAsync(new { scrollTop });
            time.Advance(TimeSpan.FromMilliseconds(200));
        }

        time.Advance(TimeSpan.FromMilliseconds(200));
        await page.ReportAsync(new { width = 900 });
        await page.DisposeAsync();

        await Wait.UntilAsync(() => heard.Count >= 4);
        Assert.Equal([ScrollStart, ScrollStop, ResizeStart, ResizeStop], heard);
    }

    [Theory]
    [InlineData(null, "", 0)]
    [InlineData(null, "500", 500)]
    [InlineData(Hide, "", 0)]
    [InlineData(ScrollStop, "", 100)]
    [InlineData(Resize, "500", 100)]
    [InlineData(Resize, "50", 50)]
    public async Task Pages_are_asked_for_a_faster_pace_only_where_a_handler_or_the_site_needs_it(
        WindowEvent? wanted, string sitesPace, int pace)
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.AddHandler<Recorder>(HandlerFilter.ForWindowEvents(wanted is { } one ? [one] : []))
                .Services.AddSingleton<ConcurrentQueue<WindowEvent>>([]),
            [$"Sites:default:Pace={sitesPace}"]);
        var page = await app.ConnectAsync();

        await page.InvokeAsync("Join", "a-random-key-of-one-page");

        await Wait.UntilAsync(() => !page.Configurations.IsEmpty);
        Assert.Equal(pace, page.Configurations.Single().GetProperty("pace").GetInt32());
    }

    private sealed class Recorder(ConcurrentQueue<WindowEvent> heard) : IWindowHandler
    {
        public ValueTask OnWindowEventAsync(WindowEventContext context, CancellationToken cancellationToken)
        {
            heard.Enqueue(context.Event);
            return ValueTask.CompletedTask;
        }
    }
}
