import "./style/font.css";
import "./style/tokens.css";
import "./style/base.css";
import { render } from "preact";
import { connect } from "./link/socket";
import { preventUnseenFlings } from "./shell/flings";
import { keepFocus } from "./shell/keepFocus";
import { Shell } from "./shell/Shell";
import { followTheme } from "./shell/theme";

followTheme();
keepFocus();
preventUnseenFlings();
connect();
const root = document.getElementById("app");
if (root) render(<Shell />, root);
