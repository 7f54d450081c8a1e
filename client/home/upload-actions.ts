/** The name of Home's upload button on each side, by which a first step presses it. */
export const UPLOAD_ACTIONS = { firm: "Upload", client: "Upload an invoice or receipt" };
