import { Link, MessageBar, MessageBarBody } from '@fluentui/react-components';
import { connect } from '../core';
import { languageOf, TEXTS } from '../texts';
import { mount } from '../ui/Shell';
import { Pane } from './Pane';

function isOfficeDark(): boolean | undefined {
  try {
    const channels = Office.context.officeTheme.bodyBackgroundColor.match(/[\da-f]{2}/gi)!;
    return channels.reduce((sum, hex) => sum + parseInt(hex, 16), 0) < 384;
  } catch {
    // Some hosts have no theme to tell, and then the system's is followed.
    return undefined;
  }
}

void Office.onReady(({ host }) => {
  const isExcel = host === Office.HostType.Excel;
  const lang = languageOf(isExcel ? Office.context.displayLanguage : navigator.language);
  const texts = TEXTS[lang];
  const unsupported = (
    <MessageBar intent="warning" layout="multiline">
      <MessageBarBody>
        {isExcel ? texts.oldExcel : texts.notExcel}{' '}
        <Link inline href="stepsheet.html" target="_blank">
          {texts.openPage}
        </Link>
      </MessageBarBody>
    </MessageBar>
  );
  const children = isExcel && Office.context.requirements.isSetSupported('ExcelApi', '1.9') ? <Pane /> : unsupported;
  mount({ core: connect(new Worker('worker.js'), lang), lang, isDark: isExcel ? isOfficeDark() : undefined, children });
});
