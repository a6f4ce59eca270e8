using ViewportHub.AspNetCore.Messages;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Handlers;
using ViewportHub.Core.Json;

namespace ViewportHub;

/// <summary>The pages that are connected to this process now, and the way to send them messages. Take it from the app's services.</summary>
public sealed class LivePages
{
    private readonly PageRegistry _registry;
    private readonly IPageMessenger _messenger;
    private readonly IPageDirectory _directory;
    private readonly UserSignOut _signOut;
    private readonly DataSerializer _serializer;

    internal LivePages(
        PageRegistry registry, IPageMessenger messenger, IPageDirectory directory, UserSignOut signOut, DataSerializer serializer)
    {
        _registry = registry;
        _messenger = messenger;
        _directory = directory;
        _signOut = signOut;
        _serializer = serializer;
    }

    /// <summary>The pages of one site or, with none given, of all. They come in no particular order.</summary>
    public IReadOnlyList<ConnectedPage> List(string? site = null) =>
        [.. _registry.Reachable.Where(page => site is null || page.Site == site)];

    /// <summary>The page with this id, or null if it is not connected.</summary>
    public ConnectedPage? Find(string id) => _registry.FindReachable(id);

    /// <summary>
    /// Sends a message to one page, by the rules of <see cref="ConnectedPage.SendAsync(string, object?, CancellationToken)"/>.
    /// </summary>
    /// <returns>False if the page is not connected.</returns>
    public async ValueTask<bool> SendToPageAsync(
        string id, string name, object? data = null, CancellationToken cancellationToken = default) =>
        await SendAsync(new OnePage(id ?? throw new ArgumentNullException(nameof(id))), name, data, cancellationToken) > 0;

    /// <summary>Sends a message to those of a site's pages where a boundary holds. The site is <c>default</c> unless given.</summary>
    /// <returns>The number of pages that it is on its way to.</returns>
    public ValueTask<int> SendWhereAsync(
        string boundary, string name, object? data = null, string? site = null, CancellationToken cancellationToken = default) =>
        SendAsync(
            new SitePages(Site.IdFrom(site), boundary ?? throw new ArgumentNullException(nameof(boundary))), name, data, cancellationToken);

    /// <summary>Sends a message to all of a site's pages. The site is <c>default</c> unless given.</summary>
    /// <returns>The number of pages that it is on its way to.</returns>
    public ValueTask<int> SendToSiteAsync(
        string name, object? data = null, string? site = null, CancellationToken cancellationToken = default) =>
        SendAsync(new SitePages(Site.IdFrom(site), Where: null), name, data, cancellationToken);

    /// <summary>Sends a message to a user's pages, on every node. The site is <c>default</c> unless given.</summary>
    /// <returns>The number of pages that it is on its way to.</returns>
    public ValueTask<int> SendToUserAsync(
        string user, string name, object? data = null, string? site = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(user);
        return SendAsync(new UserPages(Site.IdFrom(site), user), name, data, cancellationToken);
    }

    /// <summary>Lists a user's pages on every node, up to 1,000. The site is <c>default</c> unless given.</summary>
    public async ValueTask<IReadOnlyList<UserPage>> ListUserPagesAsync(
        string user, string? site = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(user);
        var list = await _directory.ListAsync(new(Site.IdFrom(site), PageQuery.MaxLimit, User: user), cancellationToken);
        return [.. list.Pages.Select(page => new UserPage(page))];
    }

    /// <summary>
    /// Makes a user's pages anonymous on every node, and voids the tokens that the user has been given so far. The site is <c>default</c>
    /// unless given.
    /// </summary>
    /// <returns>The number of pages that were the user's.</returns>
    public async ValueTask<int> SignOutAsync(string user, string? site = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(user);
        return await _signOut.RunAsync(Site.IdFrom(site), user);
    }

    private ValueTask<int> SendAsync(Audience audience, string name, object? data, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return _messenger.SendAsync(audience, OutgoingMessage.Of(name, data, _serializer), cancellationToken);
    }
}
