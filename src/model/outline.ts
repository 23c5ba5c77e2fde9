/** What a model's file says of a product beyond its rows. */
export interface Outline {
  /** Equal for equal geometry, however the file is numbered. Absent if the product has none of its own. */
  shape?: string;
  /** Equal for products that are placed alike in their assemblies. */
  places?: string;
  /** Import made its designation up. */
  isIdDerived?: boolean;
}
