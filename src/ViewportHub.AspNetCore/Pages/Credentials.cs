using ViewportHub.AspNetCore.Users;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>What one connection has shown of its user: its request, and perhaps a token. Its page's lock guards it.</summary>
internal sealed class Credentials(PageIdentity ofRequest)
{
    /// <summary>A timer cannot wait for much over a month.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    private PageIdentity _ofRequest = ofRequest;
    private PageIdentity? _ofToken;
    private ITimer? _expiry;

    public PageToken? Token { get; private set; }

    public PageIdentity Identity => Token is null ? _ofRequest : _ofToken ??= _ofRequest.Under(Token);

    public void Present(PageToken? token)
    {
        StopWaiting();
        (Token, _ofToken) = (token, null);
    }

    /// <summary>The app's own sign-in stops counting too, for as long as this connection lasts. False if neither was this user's.</summary>
    public bool SignOut(string user)
    {
        var (hadRequest, hadToken) = (_ofRequest.UserId == user, Token?.User.Id == user);
        if (hadRequest)
            (_ofRequest, _ofToken) = (PageIdentity.Anonymous, null);
        if (hadToken)
            Present(null);
        return hadRequest || hadToken;
    }

    /// <summary>Has the page checked again when the token, if there is one, expires.</summary>
    public void WaitForExpiry(LivePage page, TimeProvider time)
    {
        if (Token is null)
            return;
        // The extra millisecond keeps a timer, which rounds down, from firing just too early.
        var wait = new TimeSpan(Math.Clamp((Token.Expiry - time.GetUtcNow()).Ticks, 0, LongestWait.Ticks) + TimeSpan.TicksPerMillisecond);
        if (_expiry is null)
            _expiry = time.CreateTimer(state => ((LivePage)state!).CheckToken(), page, wait, Timeout.InfiniteTimeSpan);
        else
            _expiry.Change(wait, Timeout.InfiniteTimeSpan);
    }

    public void StopWaiting()
    {
        _expiry?.Dispose();
        _expiry = null;
    }
}
