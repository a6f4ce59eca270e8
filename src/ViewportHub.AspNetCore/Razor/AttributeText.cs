using System.Net;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ViewportHub.AspNetCore.Razor;

internal static class AttributeText
{
    /// <summary>Razor hands over an unbound attribute as HTML.</summary>
    public static string Text(this TagHelperAttribute attribute)
    {
        if (attribute.Value is not IHtmlContent html)
            return attribute.Value?.ToString() ?? "";
        using var text = new StringWriter();
        html.WriteTo(text, HtmlEncoder.Default);
        return WebUtility.HtmlDecode(text.ToString());
    }
}
