using System.Security.Claims;
using System.Text.Json;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Users;

namespace ViewportHub.AspNetCore.Pages;

// Whose the page is. It shares the page's lock, so that a change of user has its place among the page's events.
internal sealed partial class LivePage
{
    private const string TokenRequired = "This site admits only pages that have a valid token.";

    private PageIdentity _identity = null!;

    public override ClaimsPrincipal User => _identity.User;

    public override IReadOnlyDictionary<string, JsonElement> Attributes => _identity.Attributes;

    /// <summary>The token that it would present if it connected again. It stays after the page has gone, for a sign-out to find.</summary>
    public PageToken? LastToken { get; private set; }

    internal override string? UserId => _identity.UserId;

    public void Identify(PageConnection connection, PageToken? token)
    {
        lock (_lock)
        {
            if (connection != _connection)
                return;
            connection.Credentials.Present(token);
            CheckToken();
        }
    }

    /// <summary>Ends a token that no longer counts.</summary>
    public void CheckToken()
    {
        lock (_lock)
        {
            if (_connection is { } connection && _services.Sites.Find(Site) is { } site)
                ApplyCredentials(connection, site);
        }
    }

    internal override void SignOut(string user)
    {
        lock (_lock)
        {
            if (_connection?.Credentials.SignOut(user) != true)
                return;
            _connection.Warn("This page's user has been signed out.");
            CheckToken();
        }
    }

    /// <summary>False if the connection may not stay.</summary>
    private bool ApplyCredentials(PageConnection connection, Site site)
    {
        var credentials = connection.Credentials;
        LastToken = credentials.Token ?? LastToken;
        if (credentials.Token is { } token && _services.Identities.WhyEnded(token, site) is { } reason)
        {
            credentials.Present(null);
            connection.Warn(reason);
        }

        if (credentials.Token is null && site.Settings.RequireToken == true)
        {
            NoteProblem(ProblemCause.Token);
            Drop(connection);
            connection.Dismiss(TokenRequired);
            return false;
        }

        credentials.WaitForExpiry(this, _services.Time);
        Become(credentials.Identity);
        return true;
    }

    // The old user's page goes and the new one's comes, so that whoever counts a user's pages by these events stays right.
    private void Become(PageIdentity identity)
    {
        var changesHands = IsPresent && identity.UserId != _identity.UserId;
        if (changesHands)
            TellPresence(false);
        _identity = identity;
        if (changesHands)
            TellPresence(true);
    }
}
