using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;
using ViewportHub.AspNetCore.Script;

namespace ViewportHub.AspNetCore.Razor;

/// <summary>
/// What the tag helpers of one request share. A view is rendered before its layout, so the script tag and the first live region come
/// in either order. Whichever is second adds the regions' code.
/// </summary>
internal sealed class RenderedPage(HttpContext http)
{
    private bool _hasScript;
    private bool _hasRegion;
    private string? _nonce;

    /// <summary>The innermost live region that is being rendered.</summary>
    public LiveRegion? Region { get; set; }

    public static RenderedPage Of(HttpContext http)
    {
        if (http.Features.Get<RenderedPage>() is not { } page)
            http.Features.Set(page = new(http));
        return page;
    }

    public void NoteScript(string? nonce, TagHelperContent after)
    {
        _hasScript = true;
        _nonce = nonce;
        if (_hasRegion)
            after.AppendHtml(RegionsTag());
    }

    public void NoteRegion(TagHelperContent after)
    {
        if (_hasScript && !_hasRegion)
            after.AppendHtml(RegionsTag());
        _hasRegion = true;
    }

    private TagBuilder RegionsTag()
    {
        var source = ScriptAddress.Of(http, "viewport-hub/regions.js");
        var tag = new TagBuilder("script") { Attributes = { ["type"] = "module", ["src"] = source } };
        if (!string.IsNullOrEmpty(_nonce))
            tag.Attributes["nonce"] = _nonce;
        return tag;
    }
}
