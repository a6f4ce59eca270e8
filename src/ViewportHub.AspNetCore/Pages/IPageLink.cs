namespace ViewportHub.AspNetCore.Pages;

/// <summary>The way to a page's browser, by whichever transport. A caller may hold the page's lock.</summary>
internal interface IPageLink
{
    /// <summary>It does not throw for a page that has gone.</summary>
    Task SendAsync(string method, object?[] arguments);

    /// <summary>Ends the connection, on another thread.</summary>
    void Abort();
}
