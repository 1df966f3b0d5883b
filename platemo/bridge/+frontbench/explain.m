function text = explain(failure)
% An error's message, its place in the checkout, and a mend where one is known.
    root = [fullfile(pwd, 'PlatEMO') filesep];
    text = strtrim(strrep(failure.message, root, ''));
    mend = '';
    at = strfind(text, sprintf('\nhelp: '));
    if ~isempty(at)
        mend = text(at(1):end);
        text = text(1:at(1) - 1);
    end
    name = regexp(text, '^''(\w+)'' undefined|the ''(\w+)'' function (is not|belongs)', 'tokens', 'once');
    if ~isempty(name)
        text = sprintf('`%s` is undefined', name{1});
        mend = sprintf('\nhelp: %s', frontbench.provider(name{1}));
    elseif strncmp(text, 'mark_as_constructed', 19)
        text = 'it makes an array of objects';
        mend = sprintf('\nhelp: Octave has none. Run it in MATLAB');
    elseif strncmp(text, 'parse error', 11)
        text = regexprep(text, '\s*>>>.*', '');
        text = regexprep(text, '\s+', ' ');
        mend = sprintf('\nhelp: Octave cannot read this file. Run it in MATLAB');
    end
    for k = 1:numel(failure.stack)
        frame = failure.stack(k);
        if strncmp(frame.file, root, numel(root))
            [folder, file] = fileparts(frame.file);
            [~, folder] = fileparts(folder);
            text = sprintf('%s (%s/%s.m, line %d)', text, folder, file, frame.line);
            break
        end
    end
    text = [text mend];
end
