// The pages, in the order of the work.

import { say } from "../core/words.js";
import { framePage } from "../pages/frame.js";
import { loadsPage } from "../pages/loads.js";
import { materialsPage } from "../pages/materials.js";
import { mechanismsPage } from "../pages/mechanisms.js";
import { optionsPage } from "../pages/options.js";
import { planPage } from "../pages/plan.js";
import { pushoversPage } from "../pages/pushovers.js";
import { retrofitPage } from "../pages/retrofit.js";
import { sitePage } from "../pages/site.js";
import { uncertaintyPage } from "../pages/uncertainty.js";
import { verdictPage } from "../pages/verdict.js";

/** @type {Record<string, { name: () => string, content: () => Tag }>} */
export const PAGES = {
  plan: { name: () => say("Plan"), content: planPage },
  site: { name: () => say("Site"), content: sitePage },
  materials: { name: () => say("Materials"), content: materialsPage },
  loads: { name: () => say("Loads"), content: loadsPage },
  options: { name: () => say("Options"), content: optionsPage },
  frame: { name: () => say("3D and elevations"), content: framePage },
  verdict: { name: () => say("Verdict"), content: verdictPage },
  pushovers: { name: () => say("Pushovers"), content: pushoversPage },
  mechanisms: { name: () => say("Mechanisms"), content: mechanismsPage },
  retrofit: { name: () => say("Retrofit"), content: retrofitPage },
  uncertainty: { name: () => say("Uncertainty"), content: uncertaintyPage },
};
