function versions = prepare(offer)
% Sets the path, and gives the versions that results depend on.
    revision = 'bridge 1';  % Raise it with any change to these files that can change a result.
    ours = fileparts(fileparts(fileparts(mfilename('fullpath'))));
    warning('off', 'all');
    if frontbench.is_octave()
        crash_dumps_octave_core(false);
        versions = ['Octave ' version];
        statistics = pkg('list', 'statistics');
        if ~isempty(statistics)
            versions = [versions ', statistics ' statistics{1}.version];
        end
    else
        versions = ['MATLAB ' version];
    end
    versions = [versions ', ' revision];
    if ~isfield(offer, 'folders')
        return
    end

    folders = strcat([pwd filesep], offer.folders(:)');
    optional = offer.optional;
    if isempty(optional)
        optional = {};
    end
    if frontbench.is_octave()
        if ~isempty(statistics)
            pkg('load', 'statistics');
        end
        addpath(fullfile(ours, 'missing'), '-end');
        folders = [folders, {fullfile(ours, 'octave')}];
    else
        optional = intersect(optional, {'unsaved', 'unseeded'});
    end
    optional = strcat([fullfile(ours, 'optional') filesep], optional(:)');
    addpath(strjoin([optional, folders], pathsep));
    warning('off', 'all');
end
