using System.ComponentModel.DataAnnotations;

namespace ViewportHub.ViewsApp;

public sealed class Customer
{
    [Required(ErrorMessage = "No city.")]
    [MinLength(3, ErrorMessage = "Short city.")]
    public string? City { get; set; }

    [Required(ErrorMessage = "No phone.")]
    public string? Phone { get; set; }

    [Required(ErrorMessage = "No email.")]
    public string? Email { get; set; }
}
