using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Dashboard;

/// <summary>Streams a site's live pages and latest crossings to a dashboard, once a second.</summary>
internal sealed class LiveHub(IPageDirectory pages, IEventFeed feed, KeySignIn signIn, TimeProvider time) : Hub
{
    private const int MaxListed = 50;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>The dashboard then connects again, which is when its sign-in is checked.</summary>
    private static readonly TimeSpan ConnectionLifetime = TimeSpan.FromMinutes(10);

    public async IAsyncEnumerable<JsonElement> Watch(string site, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var listener = feed.Listen(new(new() { Sites = [site] }), MaxListed);
        using var timer = new PeriodicTimer(Interval, time);
        do
        {
            // The dashboard takes the end of the stream for a lost connection, says so, and tries again.
            if (signIn.HasSignedOut(Context.GetHttpContext()!) || await TryListAsync(site, cancellationToken) is not { } open)
                yield break;
            var frame = new
            {
                open.Total,
                Pages = open.Pages.Select(Describe),
                Crossings = TakeCrossings(listener).Take(MaxListed),
                Missed = listener.TakeMissed(),
            };

            // The app's own serializer options must not change the protocol.
            yield return JsonSerializer.SerializeToElement(frame, JsonSerializerOptions.Web);
        }
        while (await timer.WaitForNextTickAsync(cancellationToken));
    }

    public override Task OnConnectedAsync()
    {
        this.DemandAdmission();
        var context = Context;
        var end = time.CreateTimer(_ => context.Abort(), null, ConnectionLifetime, Timeout.InfiniteTimeSpan);
        context.ConnectionAborted.Register(end.Dispose);
        return Task.CompletedTask;
    }

    private async Task<PageList?> TryListAsync(string site, CancellationToken cancellationToken)
    {
        try
        {
            return await pages.ListAsync(new(site, MaxListed), cancellationToken);
        }
        catch (StoreUnavailableException)
        {
            return null;
        }
    }

    private static object Describe(PageResource page)
    {
        var (snapshot, path) = (page.Snapshot, PathName.Show(page.Snapshot.Path));
        return new { page.Id, path, snapshot.Width, snapshot.Height, snapshot.Visible, snapshot.ScrollDepth, page.Matching };
    }

    private static IEnumerable<object> TakeCrossings(EventListener listener)
    {
        while (listener.TryRead(out var one))
        {
            var (crossing, path) = (one.Crossing!, PathName.Show(one.Snapshot.Path));
            yield return new { one.Timestamp, path, one.Snapshot.Width, crossing.Id, crossing.Matches, crossing.Initial };
        }
    }
}
